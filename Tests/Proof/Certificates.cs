using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using PieGain.Lpi;
using PieGain.Lpi.Search;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Tests.Proof;

/// <summary>Certificates to test the checker on: stored ones, and small ones written out here.</summary>
internal static class Certificates
{
    public static readonly string[] Samples = ["kiss", "flux-on-a-rectangle", "distributed-transport", "wave-decay", "monomial"];
    public static readonly Atom U = new(Signal.State, 0);
    public static readonly Weight One = new(0, 0, 0, 0);
    private static readonly ConcurrentDictionary<string, string> Texts = new();

    public static string SamplePath(string name) => Path.Combine(Repository.Root, "Tests", "Proof", "Format1", name + ".json");

    public static string Text(string name) => Texts.GetOrAdd(name, _ => File.ReadAllText(SamplePath(name)));

    public static JsonNode Json(string name) => JsonNode.Parse(Text(name));

    public static Certificate Read(string name) => CertificateReader.Read(Text(name), name);

    public static CheckResult Check(JsonNode json) => Checker.Check(json.ToJsonString());

    public static CheckResult Check(Certificate certificate) => Checker.Check(CertificateWriter.Write(certificate));

    public static Triangle Matrix(params Rational[][] rows) => new([.. rows.Select(row => row.ToImmutableArray())]);

    /// <summary>value · ∫ atom².</summary>
    public static TailTerm Square(Atom atom, Rational value) => new([atom], -1, One, Matrix([value]), Matrix([1]));

    /// <summary>
    /// For u_t = growth · u and V = p ∫ u², V − ε‖u‖² = (p − ε) ∫ u² and −2αV − dV/dt = −2p(α + growth) ∫ u².
    /// Both identities hold whatever the signs.
    /// </summary>
    public static Certificate Pointwise(Rational growth, Rational rate, Rational p, Rational epsilon) => new(
        Claim.Decay, rate, $"domain x in [0, 1], y in [0, 1]\nstate u\nu_t = ({growth})*u\n", new Dictionary<string, Rational>(), epsilon,
        new([U], [new(0, 0, Matrix([p]))], [], Matrix()), [Square(U, p - epsilon)], [Square(U, -2 * p * (rate + growth))]);

    public static Certificate Search(Claim claim, PdeModel model, int degree, double? estimate = null, Cone cone = Cone.Legendre)
    {
        ProofOptions options = new() { Degree = degree, Solver = SolverChoice.Builtin, Cone = cone, Tolerance = 0.05 };
        var search = Prover.Search(claim, model, options, () => new(estimate, false), null, CancellationToken.None);
        return CertificateReader.Read(search.Proof?.Json ?? throw new InvalidOperationException(search.Reason), "found");
    }
}
