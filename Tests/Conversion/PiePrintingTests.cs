using System.Text.Json;
using System.Text.Json.Nodes;
using PieGain.Conversion;
using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Tests.Conversion;

public class PiePrintingTests
{
    private const string FormatOne = """
        { "format": 1, "domain": { "x": ["0", "1"], "y": ["0", "1"] },
          "states": [{ "name": "u", "orderX": 1, "orderY": 0, "meanX": false, "meanY": false }],
          "inputs": [{ "name": "w", "distributed": false }], "outputs": [{ "name": "z" }], "impliedConditions": [],
          "operators": {
            "T0": [{ "parameter": "N10", "row": 0, "column": 0, "terms": [{ "coefficient": "1", "x": 0, "y": 0, "theta": 0, "nu": 0 }] }],
            "T1": [{ "parameter": "C30", "row": 0, "column": 0, "terms": [{ "coefficient": "1/3", "x": 0, "y": 1, "theta": 0, "nu": 0 }] }],
            "A": [{ "parameter": "N00", "row": 0, "column": 0, "terms": [{ "coefficient": "-1", "x": 0, "y": 0, "theta": 0, "nu": 0 }] }],
            "B": [],
            "C": [{ "parameter": "C03", "row": 0, "column": 0, "terms": [
              { "coefficient": "1", "x": 0, "y": 0, "theta": 0, "nu": 0 }, { "coefficient": "-1", "x": 1, "y": 0, "theta": 0, "nu": 0 }] }],
            "D": [{ "parameter": "B00", "row": 0, "column": 0, "terms": [{ "coefficient": "1/6", "x": 0, "y": 0, "theta": 0, "nu": 0 }] }] } }
        """;

    [Test]
    public void TheJsonKeepsFormatOne() =>
        Assert.That(JsonNode.Parse(Models.Of("u_t = -u_x", "u(0, y) = y*w/3").ToPie().ToJson()).ToJsonString(), Is.EqualTo(JsonNode.Parse(FormatOne).ToJsonString()));

    [Test]
    public void TheJsonHoldsEveryKernelExactly()
    {
        var pie = PdeModel.Load(Repository.ModelPath("insulated-channel")).ToPie();
        using var json = JsonDocument.Parse(pie.ToJson());
        var kernels = json.RootElement.GetProperty("operators").GetProperty("A").EnumerateArray().Select(entry => (
            entry.GetProperty("parameter").GetString(),
            Polynomial.Sum(entry.GetProperty("terms").EnumerateArray().Select(t => (
                new Monomial(t.GetProperty("x").GetInt32(), t.GetProperty("y").GetInt32(), t.GetProperty("theta").GetInt32(), t.GetProperty("nu").GetInt32()),
                Rational.Parse(t.GetProperty("coefficient").GetString()))))));
        Assert.That(PiOperator.FromKernels(pie.A.Target, pie.A.Source, kernels), Is.EqualTo(pie.A));
    }

    // On [0, 1] the Dirichlet Green's function of ∂x² is θ(x − 1) below the diagonal.
    [TestCase("  ∂x² ∂y² u\n")]
    [TestCase("  ∂x ∂y c\n")]
    [TestCase("T0: L2[x,y]^3 → L2[x,y]^3\n  N00[s, s] = 1\n  N11[c, c] = 1\n  N11[u, u] = (θ - x*θ)*(ν - y*ν)\n")]
    [TestCase("B: ℝ → L2[x,y]^3\n  C30[u, w] = 1\n")]
    [TestCase("D: ℝ → ℝ, zero\n")]
    public void TheTextNamesEachEntryByItsSignals(string lines) => Assert.That(PdeModel.Load(Repository.ModelPath("three-kinds")).ToPie().ToString(), Does.Contain(lines));
}
