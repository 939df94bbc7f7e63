using PieGain.Conversion;
using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;

namespace PieGain.Tests.Conversion;

public class StandardPdeTests
{
    private static readonly StandardPde Transport = With(new StandardPde(Rectangle.UnitSquare, 0, 1, 0), "u1(0, 0)", "u1_x(x, 0)", "u1_y(0, y)");

    private static IEnumerable<TestCaseData> Mistakes()
    {
        static TestCaseData Case(StandardPde pde, string message) => new TestCaseData(pde, message).SetArgDisplayNames(message);
        Polynomial[,] one = { { One } };
        var volterra = PiOperator.FromParameters(Transport.ConditionSpace, Transport.BoundarySpace, ("B11.1", new[,] { { One, Zero } }));
        yield return Case(Transport with { N1 = 0 }, "nor all zero");
        yield return Case(Transport with { A = [(2, 0, one)] }, "A20 must be 1×0, not 1×1");
        yield return Case(Transport with { C = [(3, 0, one)] }, "There is no C30");
        yield return Case(Transport with { B = new[,] { { Theta } } }, "B's entry θ cannot depend on θ");
        yield return Case(Transport with { B = one, D = new Rational[1, 2] }, "D must be 1×1, not 1×2");
        yield return Case(Transport with { E1 = new[,] { { Zero }, { Y }, { Zero } } }, "E1's entry y cannot depend on y");
        yield return Case(Transport with { E0 = Transport.E0.Rows(1..) }, "E0 must map ℝ^4 × L2[x]^2 × L2[y]^2 → ℝ × L2[x] × L2[y]");
        yield return Case(Transport with { E0 = Transport.E0 + volterra }, "B11.1 = B11.2");
        yield return Case(Transport with { E0 = null }, "Row 0 of E0 is zero");
    }

    [TestCaseSource(nameof(Mistakes))]
    public void AWrongParameterIsNamed(StandardPde pde, string message) => Assert.That(pde.ToModel, Throws.ArgumentException.With.Message.Contains(message));

    [Test]
    public void TheTextIsAModelFile()
    {
        var pde = Transport with { A = [(1, 0, new[,] { { -One } }), (0, 1, new[,] { { X - 2 } })], C = [(0, 0, new[,] { { One } })], E1 = new[,] { { Zero }, { X }, { Zero } } };
        Assert.That(pde.ToModel().Text, Is.EqualTo("""
            domain x in [0, 1], y in [0, 1]
            state u1
            input w1
            output z1
            u1_t = (-1)*u1_x + (-2 + x)*u1_y
            z1 = int(u1)
            u1(0, 0) = 0
            u1_x(x, 0) + (x)*w1 = 0
            u1_y(0, y) = 0

            """));
    }

    [Test]
    public void DirichletRowsGiveTheSameTAsOneConditionAnEdge()
    {
        var pde = With(new(Rectangle.UnitSquare, 0, 0, 1), "u1(0, 0)", "u1(1, 0)", "u1(0, 1)", "u1(1, 1)", "u1_xx(x, 0)", "u1_xx(x, 1)", "u1_yy(0, y)", "u1_yy(1, y)");
        Assert.That(pde.ToPie().T, Is.EqualTo(Models.Of(Models.Heat, Models.Dirichlet).ToPie().T));
    }

    private static StandardPde With(StandardPde pde, params string[] zeros) =>
        pde with { E0 = PiOperator.Identity(pde.BoundarySpace).Rows([.. zeros.Select(name => pde.BoundaryValues.ToList().IndexOf(name))]) };
}
