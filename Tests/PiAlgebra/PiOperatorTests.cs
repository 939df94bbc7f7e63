using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;

namespace PieGain.Tests.PiAlgebra;

public class PiOperatorTests
{
    private static readonly Rectangle Square = Rectangle.UnitSquare;
    private static readonly Space Real = Space.Of(Square, real: 1), Line = Space.Of(Square, x: 1), Plane = Space.Of(Square, xy: 1);
    private static readonly Space WideLine = Space.Of(new(new(0, 2), new(0, 1)), x: 1);
    private static readonly PiOperator Volterra = PiOperator.FromKernels(Line, Line, ("B11.1", One));

    private static IEnumerable<TestCaseData> Mistakes()
    {
        static TestCaseData Case(Func<object> mistake, string message) => new TestCaseData(mistake, message).SetArgDisplayNames(message);
        PiOperator one = PiOperator.Identity(Real), line = PiOperator.Identity(Line), wide = PiOperator.Identity(WideLine), spread = PiOperator.FromKernels(Line, Real, ("B10", X));
        yield return Case(() => line * one, "the left operator acts on L2[x], but the right one maps to ℝ");
        yield return Case(() => line * wide, "acts on L2[x] on [0, 1] × [0, 1], but the right one maps to L2[x] on [0, 2] × [0, 1]");
        yield return Case(() => line + spread, "Cannot add an operator L2[x] → L2[x] and an operator ℝ → L2[x]");
        yield return Case(() => one - spread, "Cannot add an operator ℝ → ℝ and an operator ℝ → L2[x]");
        yield return Case(() => PiOperator.Stack(line, one), "operator 0 acts on L2[x], but operator 1 on ℝ");
        yield return Case(() => PiOperator.SideBySide(line, one), "operator 0 maps to L2[x], but operator 1 to ℝ");
        yield return Case(() => PiOperator.BlockDiagonal(line, wide), "Cannot join a space on [0, 1] × [0, 1] and one on [0, 2] × [0, 1]");
        yield return Case(() => PiOperator.Stack(), "no operator to join");
        yield return Case(() => PiOperator.Zero(Line, WideLine), "An operator has one rectangle");
        yield return Case(() => Space.Of(Square, x: -1), "negative number of components");
        yield return Case(() => line.Apply(new(Real, One)), "acts on L2[x], but the vector lies in ℝ");
        yield return Case(() => new PolynomialVector(Line, X).Dot(new(Real, One)), "No inner product joins L2[x]");
        yield return Case(() => new PolynomialVector(Line, X, X), "has 1 entries, not 2");
        yield return Case(() => new PolynomialVector(Line, Y), "cannot depend on y");
        yield return Case(() => PiOperator.Multiplier(Real, X), "cannot depend on x");
        yield return Case(() => PiOperator.Multiplier(Plane, Theta), "cannot depend on θ");
        yield return Case(() => PiOperator.FiniteRank(Plane, Line, new[,] { { Nu } }), "cannot depend on ν");
        yield return Case(() => PiOperator.Multiplier(Real, Line, new[,] { { One } }), "No multiplier maps L2[x] to ℝ");
        yield return Case(() => PiOperator.Multiplier(Line, Line, new[,] { { One, One } }), "takes a 1×1 matrix, not 1×2");
        yield return Case(() => PiOperator.FromKernels(Line, Line, ("B11", One)), "'B11' is no parameter");
        yield return Case(() => PiOperator.FromKernels(Line, Line, ("N00", One)), "N00 of an operator L2[x] → L2[x] is 0×0, not 1×1");
        yield return Case(() => PiOperator.FromKernels(Plane, Plane, ("N10", Nu)), "N10 cannot depend on ν");
        yield return Case(() => PiOperator.SideBySide(Volterra, line).Derivative(Axis.X), "no derivative in x: entry (0, 1) multiplies along x");
        yield return Case(() => PiOperator.FromKernels(Plane, Plane, ("N10", One)).Trace(Axis.Y, IntervalEnd.Upper), "no trace in y: entry (0, 0) multiplies along y");
        yield return Case(() => Volterra.Derivative(Axis.Y), "no derivative in y: row 0 maps to L2[x]");
        yield return Case(() => PiOperator.Stack(spread, one).Integral(Axis.X), "no integral in x: row 1 maps to ℝ");
        yield return Case(() => PiOperator.Identity(Plane).Inverse(), "Only an operator on ℝ × L2[x] × L2[y] can be inverted");
        yield return Case(spread.Inverse, "it maps ℝ → L2[x], which differ");
        yield return Case(Volterra.Inverse, "its multiplier on L2[x] is singular");
        yield return Case(() => PiOperator.Multiplier(Space.Of(Square, y: 1), 1 + Y).Inverse(), "no polynomial inverse: on L2[y]");
        yield return Case(() => (line + Volterra).Inverse(), "no polynomial inverse: on L2[x]");
        yield return Case(() => (line - PiOperator.FiniteRank(Line, Line, new[,] { { 2 * X } })).Inverse(), "it maps (2*x) to zero");
        yield return Case(() => PiOperator.Multiplier(Line, Term(1, new(10000, 0))) is var high ? high * high : null, "powers must lie between 0 and 16383");
    }

    [TestCaseSource(nameof(Mistakes))]
    public void AMistakeSaysWhichAndWhy(Func<object> mistake, string message) => Assert.That(() => mistake(), Throws.Exception.With.Message.Contains(message));

    [Test]
    public void IntegratingTwiceGivesCauchysKernel() => Assert.That(Volterra * Volterra, Is.EqualTo(PiOperator.FromKernels(Line, Line, ("B11.1", X - Theta))));

    [Test]
    public void ATraceAtZeroKeepsTheConstantTerm() =>
        Assert.That(PiOperator.FromKernels(Line, Real, ("B10", 3 + X)).Trace(Axis.X, IntervalEnd.Lower), Is.EqualTo(3 * PiOperator.Identity(Real)));

    [Test]
    public void AnInverseFollowsShermanAndMorrison()
    {
        PiOperator Kernel(Polynomial k) => PiOperator.Identity(Line) + PiOperator.FiniteRank(Line, Line, new[,] { { k } });
        Assert.That(Kernel(X * Theta).Inverse(), Is.EqualTo(Kernel(-3 * X * Theta / 4)));
    }

    [Test]
    public void AMultiplierOfConstantDeterminantHasItsAdjugateAsInverse()
    {
        var pair = Space.Of(Square, y: 2);
        Assert.That(
            PiOperator.Multiplier(pair, pair, new[,] { { 1 + (Y * Y), Y }, { Y, One } }).Inverse(),
            Is.EqualTo(PiOperator.Multiplier(pair, pair, new[,] { { One, -Y }, { -Y, 1 + (Y * Y) } })));
    }

    [TestCase("N11", false)]
    [TestCase("N11 N21", false)]
    [TestCase("N11 N12", false)]
    [TestCase("N01 N02", false)]
    [TestCase("N10 N20", false)]
    [TestCase("N11 N12 N21 N22", true)]
    [TestCase("", true)]
    public void OnlyAKernelThatIsTheSameOnAllSidesHasFiniteRank(string parts, bool finite)
    {
        var op = PiOperator.FromKernels(Plane, Plane, parts.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(part => (part, 1 + (X * Y))));
        Assert.That(op.IsFiniteRank, Is.EqualTo(finite));
    }

    [Test]
    public void OperatorsThatDifferInAnyWayAreUnequal()
    {
        PiOperator[] operators =
        [
            .. new[] { One, One / 2, 2, X, Y, 1 + X, 2 + X, 1 + (2 * X) }.Select(p => PiOperator.Multiplier(Plane, p)),
            PiOperator.Zero(Plane, Plane), PiOperator.Zero(Plane, Line), PiOperator.Zero(Line, Plane), PiOperator.Identity(Line), PiOperator.Identity(WideLine),
        ];
        Assert.That(from p in operators from q in operators where p == q select p, Is.EqualTo(operators));
    }

    [Test]
    public void AnOperatorPrintsAsThePapersParameters()
    {
        var space = Space.Of(Square, real: 2, xy: 1);
        var op = PiOperator.FromParameters(Plane, space, ("C30", new[,] { { Zero, X } }), ("N21", new[,] { { (1 - X) * (Y - Nu) } }), ("N00", new[,] { { 1 + X + Y } }));
        Assert.That(op.ToString(), Is.EqualTo("ℝ^2 × L2[x,y] → L2[x,y]\n  C30[0, 1] = x\n  N00[0, 2] = 1 + x + y\n  N21[0, 2] = (1 - x)*(y - ν)"));
    }
}
