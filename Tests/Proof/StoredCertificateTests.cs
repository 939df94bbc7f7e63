using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Tests.Proof;

/// <summary>The files in Format1 are what users have stored. They must stay as they are, and stay accepted.</summary>
public class StoredCertificateTests
{
    [Test]
    public void AStoredCertificateIsAccepted([ValueSource(typeof(Certificates), nameof(Certificates.Samples))] string name)
    {
        var result = Checker.CheckFile(Certificates.SamplePath(name));
        var json = Certificates.Json(name);
        Assert.That(result.Reason, Is.Null);
        Assert.That(result.Accepted.Claim, Is.EqualTo(json["bound"] is null ? Claim.Decay : Claim.Gain));
        Assert.That(result.Accepted.Value, Is.EqualTo(Rational.Parse((string)(json["bound"] ?? json["rate"]))));
        Assert.That(result.Accepted.Model.Text, Is.EqualTo((string)json["model"]));
    }

    [Test]
    public void TheParametersReachTheModel() =>
        Assert.That(Checker.Check(Certificates.Text("kiss")).Accepted.Model.Parameters["lambda"], Is.EqualTo((Rational)15));

    [Test]
    public void WritingGivesBackWhatWasRead([ValueSource(typeof(Certificates), nameof(Certificates.Samples))] string name) =>
        Assert.That(PieGain.Lpi.Search.CertificateWriter.Write(Certificates.Read(name)), Is.EqualTo(Certificates.Text(name)));

    [Test]
    public void ACheckCanBeCancelled() =>
        Assert.That(() => Checker.Check(Certificates.Text("kiss"), cancellation: new CancellationToken(true)), Throws.InstanceOf<OperationCanceledException>());
}
