using System.Text.Json;
using System.Text.Json.Nodes;
using FsCheck;
using PieGain.PiAlgebra;

namespace PieGain.Tests.Proof;

/// <summary>One change to a valid certificate breaks an identity, however small it is.</summary>
public class TamperingTests
{
    private static readonly string[] Inequalities = ["positivity", "dissipation"];

    [Property(Replay = "11,13", MaxTest = 80)]
    public bool AChangedNumberIsRejected(DoNotSize<uint> sample, DoNotSize<uint> place, bool down, bool tiny)
    {
        string name = Pick(Certificates.Samples, sample);
        var json = Certificates.Json(name);

        // Many witnesses serve. And in two samples an entry off the diagonal may weigh a product that is always zero, such as ∫ u u_x between cold walls.
        bool IsFree(JsonNode node) => node.GetPath().Contains("witness") || (name is "wave-decay" or "monomial" && node.Parent is JsonArray row && node != row[^1]);
        var leaf = Pick(Leaves(json).Where(node => node.GetValueKind() == JsonValueKind.String && Rational.TryParse((string)node, out _) && !IsFree(node)), place);
        var step = (down ? -1 : 1) * (tiny ? ((Rational)2).Pow(-200) : 1);
        leaf.ReplaceWith((Rational.Parse((string)leaf) + step).ToString());
        return IsRejected(json);
    }

    [Property(Replay = "11,13", MaxTest = 120)]
    public bool AChangedWeightDegreeOrIndexIsRejected(DoNotSize<uint> sample, DoNotSize<uint> place, bool down)
    {
        var json = Sample(sample);
        var leaf = Pick(Leaves(json).Where(node => node.GetValueKind() == JsonValueKind.Number && node.GetPath() != "$.format"), place);
        leaf.ReplaceWith((int)leaf + (down ? -1 : 1));
        return IsRejected(json);
    }

    [Property(Replay = "11,13", MaxTest = 40)]
    public bool ADroppedOrRepeatedTermIsRejected(DoNotSize<uint> sample, DoNotSize<uint> place, bool first, bool drop)
    {
        var json = Sample(sample);
        var terms = json[Inequalities[first ? 0 : 1]].AsArray();
        var term = Pick(terms, place);
        if (drop)
        {
            terms.Remove(term);
        }
        else
        {
            terms.Add(term.DeepClone());
        }

        return IsRejected(json);
    }

    [Property(Replay = "11,13", MaxTest = 20)]
    public bool AWitnessThatLosesAPivotIsRejected(DoNotSize<uint> sample, DoNotSize<uint> term, DoNotSize<uint> row, bool first)
    {
        var json = Sample(sample);
        Pick(Pick(json[Inequalities[first ? 0 : 1]].AsArray(), term)["witness"].AsArray(), row).AsArray()[^1].ReplaceWith("0");
        return Certificates.Check(json).Reason.Contains("witness");
    }

    [Test]
    public void AChangedClaimIsRejected([ValueSource(typeof(Certificates), nameof(Certificates.Samples))] string name)
    {
        var certificate = Certificates.Read(name);
        var better = certificate.Value * (certificate.Claim == PieGain.Proof.Claim.Gain ? new Rational(999_999, 1_000_000) : new Rational(1_000_001, 1_000_000));
        Assert.That(Certificates.Check(certificate with { Value = better }).Reason, Does.Contain("dissipation terms"));
        Assert.That(Certificates.Check(certificate with { Epsilon = 2 * certificate.Epsilon }).Reason, Does.Contain("positivity terms"));
    }

    [TestCase("kiss", "lambda*u", "1.0001*lambda*u")]
    [TestCase("kiss", "u(1, y) = 0", "u_x(1, y) = 0")]
    [TestCase("kiss", "int(u)", "int(1.0001*u)")]
    [TestCase("kiss", "+ w", "+ 2*w")]
    [TestCase("kiss", "param lambda", "param mu")]
    [TestCase("flux-on-a-rectangle", "x in [1, 3]", "x in [1, 4]")]
    [TestCase("distributed-transport", "w(x, y)", "w")]
    [TestCase("wave-decay", "2*v", "v")]
    public void AChangedModelIsRejected(string name, string old, string changed)
    {
        var certificate = Certificates.Read(name);
        Assert.That(certificate.Model, Does.Contain(old));
        Assert.That(Certificates.Check(certificate with { Model = certificate.Model.Replace(old, changed) }).Accepted, Is.Null);
    }

    private static bool IsRejected(JsonNode json) => Certificates.Check(json) is { Accepted: null, Reason.Length: > 0 };

    private static JsonNode Sample(DoNotSize<uint> choice) => Certificates.Json(Pick(Certificates.Samples, choice));

    private static T Pick<T>(IEnumerable<T> items, DoNotSize<uint> choice) => items.ToList() is var list ? list[(int)(choice.Item % list.Count)] : default;

    private static IEnumerable<JsonNode> Leaves(JsonNode node) => node switch
    {
        JsonObject members => members.SelectMany(member => Leaves(member.Value)),
        JsonArray items => items.SelectMany(Leaves),
        _ => [node],
    };
}
