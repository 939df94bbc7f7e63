using System.Text;
using System.Text.Json.Nodes;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Tests.Proof;

public class DamagedCertificateTests
{
    private static readonly string Small = PieGain.Lpi.Search.CertificateWriter.Write(Certificates.Pointwise(-2, 1, 2, 1));

    [TestCase("\"format\": 1", "\"format\": 2", "format 2, and this version reads format 1")]
    [TestCase("\"format\": 1", "\"format\": \"1\"", "$.format should be an integer")]
    [TestCase("\"format\": 1", "\"format\": 1.5", "$.format should be an integer")]
    [TestCase("\"format\": 1,", "", "$.format is missing")]
    [TestCase("\"rate\": \"1\"", "\"rate\": \"1\", \"rate\": \"9\"", "Duplicate")]
    [TestCase("\"rate\": \"1\"", "\"rate\": \"1\", \"bound\": \"1\"", "either a bound or a rate")]
    [TestCase("\"rate\": \"1\",", "", "either a bound or a rate")]
    [TestCase("\"rate\": \"1\"", "\"rate\": 1", "$.rate should be a string")]
    [TestCase("\"rate\": \"1\"", "\"rate\": \"NaN\"", "$.rate should be a fraction")]
    [TestCase("\"rate\": \"1\"", "\"rate\": \"1/0\"", "$.rate should be a fraction")]
    [TestCase("\"rate\": \"1\"", "\"rate\": \"1e9999\"", "$.rate should be a fraction")]
    [TestCase("\"rate\": \"1\"", "\"rate\": \"\\ud800\"", "not a usable certificate")]
    [TestCase("\"parameters\": {}", "\"parameters\": []", "$.parameters should be an object")]
    [TestCase("\"moments\": []", "\"moments\": {}", "$.storage.moments should be a list")]
    [TestCase("\"tail\"", "\"axiom\"", "$.positivity[0].kind should be moments, tail, monomial or lemma")]
    [TestCase("\"state\"", "\"rate\"", "$.storage.atoms[0].of should be a known signal")]
    [TestCase("\"state\"", "\"0\"", "should be a known signal")]
    [TestCase("\"state\"", "\"statE\"", "should be a known signal")]
    [TestCase("\"state\"", "\"state\", \"x\": \"integrated\"", "should be a known place")]
    [TestCase("\"state\"", "\"state\", \"y\": \"middle\"", "should be a known place")]
    public void DamageIsNamed(string old, string damaged, string cause)
    {
        Assert.That(Small, Does.Contain(old));
        Assert.That(Refusal(Small.Replace(old, damaged)), Does.Match(@"^proof\.json:\d+:\d+: not a usable certificate").And.Contain(cause));
    }

    [Test]
    public void BrokenJsonIsPlaced() => Assert.That(Refusal("{\n \"format\": 1,\n  oops"), Does.StartWith("proof.json:3:3: ").And.Not.Contain("LineNumber"));

    [Test]
    public void AFaultOfMeaningIsPlacedAtTheStart() => Assert.That(Refusal("[]"), Is.EqualTo("proof.json:1:1: not a usable certificate: $ should be an object"));

    [Test]
    public void SizesAreLimited()
    {
        string Digits(int count) => Small.Replace("\"rate\": \"1\"", $"\"rate\": \"{new string('1', count)}\"");
        string Moments(int count) => Small.Replace("\"moments\": []", $"\"moments\": [{string.Join(',', Enumerable.Repeat("0", count))}]");
        Assert.That(Refusal(Small.PadRight(CertificateReader.MostBytes + 1)), Does.Contain("larger than 64 MB"));
        Assert.That(Checker.Check(Small.PadRight(CertificateReader.MostBytes)).Accepted, Is.Not.Null);
        Assert.That(Refusal(Digits(CertificateReader.MostDigits + 1)), Does.Contain("at most 6000 digits"));
        Assert.That(Checker.Check(Digits(CertificateReader.MostDigits)).Reason, Does.Contain("dissipation terms"));
        Assert.That(Refusal(Moments(CertificateReader.MostRows + 1)), Does.Contain("at most 1500 items"));
        Assert.That(Refusal(Moments(CertificateReader.MostRows)), Does.Contain("should be an object"));
        Assert.That(Refusal(new string('[', 100_000)), Does.Contain("depth"));
        Assert.That(Checker.Check(Small.Replace("\"head\": -1", "\"head\": 41")).Reason, Is.EqualTo("$.positivity[0].head is 41, but must be from -1 to 40."));
        Assert.That(Checker.Check(Small.Replace("\"left\": 0", "\"left\": 40")).Reason, Does.Contain("positivity terms"));
    }

    [Test]
    public void ASmallFileCannotAskForEndlessWork()
    {
        string Reason(PositiveTerm term) => Certificates.Check(Certificates.Pointwise(-2, 1, 2, 1) with { Positivity = [term] }).Reason;
        var one = Certificates.Matrix([1]);
        string Monomial(Factor factor) => Reason(new MonomialTerm([new(Certificates.U, factor, new(Reach.Point, 0))], Certificates.One, one, one));
        Assert.That(Reason(new TailTerm([Certificates.U], 40, new(40, 40, 40, 40), one, one)), Does.Contain("too large to check"));

        // Each of these terms costs ((−1 + 20 + 2) · 21)² = 194,481, and 258 of them pass 5e7.
        string Repeated(int count) =>
            Certificates.Check(Certificates.Pointwise(-2, 1, 2, 1) with { Positivity = [.. Enumerable.Repeat(new TailTerm([Certificates.U], -1, new(19, 1, 19, 1), one, one), count)] }).Reason;
        Assert.That((Repeated(257), Repeated(258)), Is.EqualTo(("V − ε‖σ‖² does not equal the sum of the positivity terms.", "The heads and weights are too large to check.")));
        Assert.That(Monomial(new(Reach.Above, 2, 2)), Does.Contain("innerPower is 2, but must be from 0 to 1"));
        Assert.That(Monomial(new(Reach.Below, 4)), Does.Contain("power is 4, but must be from 0 to 3"));
        Assert.That(Monomial(new(Reach.Whole, 13)), Does.Contain("from 0 to 12"));
        Rational huge = ((Rational)10).Pow(5000);
        Triangle WithCorner(int size, Rational corner) => Triangle.Of(size, (i, j) => i + j == 0 ? corner : i == j ? 1 : 0);
        Assert.That(() => Integers.ShowsPositive(WithCorner(400, 1 / huge), WithCorner(400, 1), default), Throws.TypeOf<OverflowException>());
        Assert.That(() => Integers.ShowsPositive(WithCorner(100, huge), WithCorner(100, huge), default), Throws.TypeOf<OverflowException>());
        Assert.That(Integers.ShowsPositive(WithCorner(20, huge), WithCorner(20, huge), default));
    }

    [Test]
    public void ManyDifferentDenominatorsAreRefused()
    {
        var json = Certificates.Json("kiss");
        var entries = json["dissipation"][0]["matrix"].AsArray().SelectMany(row => row.AsArray()).ToList();
        for (int k = 0; k < entries.Count; k++)
        {
            entries[k].ReplaceWith((1 / (((Rational)10).Pow(1000) + k)).ToString());
        }

        Assert.That(Certificates.Check(json).Reason, Does.Contain("common denominator"));
    }

    [Test]
    public void AFileMayBeSavedInAnotherEncoding()
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, Small.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        var result = Checker.CheckFile(path);
        File.Delete(path);
        Assert.That(result.Accepted, Is.Not.Null);
        Assert.That(() => Checker.CheckFile(path), Throws.TypeOf<FormatException>().With.Message.Contains("no such file"));
    }

    [Property(Replay = "11,13", MaxTest = 600)]
    public bool AMutatedTextGivesTheSameClaimOrACleanAnswer(FsCheck.DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        string original = random.Next(8) == 0 ? Certificates.Text("distributed-transport") : Small;
        string[] pieces = ["", "-", "0", "9", "99999999999", "null", "[]", "{}", "\"", ",", "]", "}", "/", "\\u0000", "1e5", " ", "x", "\\n"];
        int at = random.Next(Math.Min(original.Length, 3000)), length = Math.Min(random.Next(4), original.Length - at);
        try
        {
            var result = Checker.Check(original.Remove(at, length).Insert(at, pieces[random.Next(pieces.Length)]));
            var claim = JsonNode.Parse(original);
            return result.Accepted is null ? result.Reason.Length > 0 : result.Accepted.Value == Rational.Parse((string)(claim["bound"] ?? claim["rate"]));
        }
        catch (FormatException refusal)
        {
            return refusal.Message.StartsWith("certificate:", StringComparison.Ordinal);
        }
    }

    private static string Refusal(string json) => Assert.Throws<FormatException>(() => Checker.Check(json, "proof.json")).Message;
}
