using System.Text;
using PieGain.Pde;
using static PieGain.Tests.Pde.Models;

namespace PieGain.Tests.Pde;

/// <summary>Other ways to type and to save the clean model.</summary>
public class VariantTests
{
    private static IEnumerable<TestCaseData> SavedFiles()
    {
        string text = With("A clean model", "Wärme, 20 °C").Replace("0.5*x^2", "0.5×x²", StringComparison.Ordinal);
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(true, true)];
        foreach (var encoding in encodings)
        {
            yield return Case($"{encoding.WebName} with a mark", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
            yield return Case(encoding.WebName, encoding.GetBytes(text));
        }

        yield return Case("Latin-1", Encoding.Latin1.GetBytes(text));
        yield return Case("a Shift JIS comment in UTF-8", [.. "param μ = 1 # "u8, 0x95, 0x5C, 0x85, 10, .. Encoding.UTF8.GetBytes(text)]);
        yield return Case("an end-of-file mark", [.. Encoding.UTF8.GetBytes(text), 0x1A]);

        static TestCaseData Case(string name, byte[] bytes) => new TestCaseData(bytes).SetArgDisplayNames(name);
    }

    [TestCaseSource(nameof(SavedFiles))]
    public void SavedDifferently(byte[] bytes)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, bytes);
            Assert.That(Meaning(PdeModel.Load(path)), Is.EqualTo(Meaning(Clean)));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [TestCase("\n", "\r\n")]
    [TestCase("\n", "\r")]
    [TestCase("\n", "\u2028")]
    [TestCase("\n", " ;  \n\n")]
    [TestCase("\n", " # it's 50% (or so)\n")]
    [TestCase("\nu(x", ", u(x")]
    [TestCase("= 0\n", "= 0,\n")]
    [TestCase(" ", "\t")]
    [TestCase(" ", "\u00A0")]
    [TestCase(", ", ",")]
    [TestCase("lambda*", "lam\u200Bbda\u2009*")]
    [TestCase("# A", "% A")]
    [TestCase("# A", "\uFEFF// A")]
    [TestCase("^", "**")]
    [TestCase("^", ".^")]
    [TestCase("^2", "²")]
    [TestCase("-", "−")]
    [TestCase("-", "–")]
    [TestCase("*", "·")]
    [TestCase("*", " × ")]
    [TestCase("0.5", "½")]
    [TestCase("0.5", "５e-1")]
    [TestCase("lambda", "λ")]
    [TestCase("lambda*u", "𝜆*𝑢")]
    [TestCase("lambda", "k_on2")]
    [TestCase("state u", "States: u(t, x, y)")]
    [TestCase("state u", "state u(t, x, y)")]
    [TestCase("state u", "state u(x, y)")]
    [TestCase("input w", "INPUT w(t)")]
    [TestCase("x in [0, 2], y in [-1, 1]", "y ∈ (-1; 1)\nDomain x IN [0, 2]")]
    [TestCase("x in [0, 2], y in [-1, 1]", "[0, 2] × [-1, 1]")]
    [TestCase("], y", "],\n  y")]
    [TestCase("let g =", "let g(x) :=")]
    [TestCase("g*w", "g(x, y)*w(t)")]
    [TestCase("u_t =", "u_t(t, x, y) =")]
    [TestCase("u_xx", "u_{xx}")]
    [TestCase("z = int(u)", "z(t) = INT([u(x, y, t)])")]
    [TestCase("u(0, y)", "u(t, 0, y)")]
    [TestCase("u(x, -1) = 0\nu(x, 1)", "u(x, -1) = u(x, 1)")]
    [TestCase("u_yy + lambda", "u_yy +\n  lambda")]
    [TestCase("u_yy + lambda", "u_yy # diffusion\n+ lambda")]
    [TestCase("u_yy + lambda", "u_yy \\\n + lambda")]
    [TestCase("u_yy + lambda", "u_yy + ...\n lambda")]
    [TestCase("u_t = ", "u_t =\n")]
    [TestCase("u_t = ", "u_t\n = ")]
    [TestCase("int(u)", "int(\nu\n)")]
    [TestCase("u_x(2, y) + ", "u_x(2, y)\n  + ")]
    [TestCase("u(x, 1) = 0", "-0 = -u(x, 1)")]
    [TestCase("z = int(u)\n\nu(0, y) = 0", "z = 2*int(u)\n  - int(u)\n-0 = -u(0, y)")]
    public void TypedDifferently(string piece, string replacement) => Assert.That(Meaning(With(piece, replacement)), Is.EqualTo(Meaning(Clean)));

    [Test]
    [SetCulture("tr-TR")]
    public void InCapitalsAndInAnotherCulture() => Assert.That(Meaning(Clean.ToUpperInvariant()), Is.EqualTo(Meaning(Clean)));

    [Property(Replay = "11,13")]
    public bool LinesMayComeInAnyOrder(int seed)
    {
        string[] lines = Clean.Split('\n');
        new Random(seed).Shuffle(lines);
        return Meaning(string.Join('\n', lines)) == Meaning(Clean);
    }

    [TestCase("\n")]
    [TestCase("\r\n")]
    [TestCase("\r")]
    public void LinesAreCountedAsAnEditorCountsThem(string lineEnd) => Assert.That(PdeModel.Parse(With("\n", lineEnd)).Conditions[0].Line, Is.EqualTo(12));
}
