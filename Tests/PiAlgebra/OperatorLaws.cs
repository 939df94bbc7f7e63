using FsCheck;
using FsCheck.Fluent;
using PieGain.PiAlgebra;

namespace PieGain.Tests.PiAlgebra;

public class OperatorLaws
{
    internal const int Cases = 100;

    [Law]
    public bool ApplicationAgreesWithPlainIntegration(Chain c) => c.Q.Op.Apply(c.U).Entries.SequenceEqual(c.Q.Apply(c.U.Entries));

    [Law]
    public Property AProductActsAsOneOperatorAfterTheOther(Chain c) =>
        c.Labels().Aggregate((c.P.Op * c.Q.Op).Apply(c.U).Entries.SequenceEqual(c.P.Apply(c.Q.Apply(c.U.Entries))).ToProperty(), (law, label) => law.Label(label));

    [Law]
    public bool ACombinationActsTermByTerm(Chain c) =>
        ((c.Q.Op * new Rational(2, 3)) - c.Q2.Op).Apply(c.U).Entries.SequenceEqual(c.Q.Apply(c.U.Entries).Zip(c.Q2.Apply(c.U.Entries), (p, q) => (2 * p / 3) - q));

    [Law]
    public bool SumsFormAnAbelianGroup(Chain c)
    {
        PiOperator q = c.Q.Op, r = c.Q2.Op, zero = PiOperator.Zero(q.Target, q.Source);
        return q + r == r + q && q + r + q == q + (r + q) && q + zero == q && q + -q == zero && 0 * q == zero && (q + r - r).GetHashCode() == q.GetHashCode() && (q == r) == (q - r).IsZero;
    }

    [Law]
    public bool ProductsAssociate(Chain c) => c.P.Op * c.Q.Op * c.R.Op == c.P.Op * (c.Q.Op * c.R.Op);

    [Law]
    public bool ProductsDistribute(Chain c)
    {
        PiOperator p = c.P.Op, q = c.Q.Op, q2 = c.Q2.Op, r = c.R.Op;
        return p * (q + q2) == (p * q) + (p * q2) && (q + q2) * r == (q * r) + (q2 * r);
    }

    [Law]
    public bool MultiplesOfTheIdentityScale(Chain c)
    {
        var q = c.Q.Op;
        return PiOperator.Identity(q.Target) * q == q && q * PiOperator.Identity(q.Source) == q
            && PiOperator.Multiplier(q.Target, new Rational(2, 3)) * q * PiOperator.Multiplier(q.Source, 6) == 4 * q;
    }

    [Law]
    public bool TheAdjointIsALinearInvolutionThatReversesProducts(Chain c)
    {
        PiOperator p = c.P.Op, q = c.Q.Op, q2 = c.Q2.Op;
        return q.Adjoint.Adjoint == q && (q + q2).Adjoint == q.Adjoint + q2.Adjoint && (p * q).Adjoint == q.Adjoint * p.Adjoint;
    }

    [Law]
    public bool TheAdjointMovesAcrossTheInnerProduct(Chain c) => c.Q.Op.Adjoint.Apply(c.V).Dot(c.U) == Kernels.Dot(c.Q.Target, c.V.Entries, c.Q.Apply(c.U.Entries));

    [Law]
    public bool ParametersReadBackAsTheyWereGiven(Chain c)
    {
        var q = c.Q.Op;
        var given = c.Q.Pieces.GroupBy(piece => (Name: c.Q.Name(piece), piece.Row, piece.Column))
            .Select(same => new ParameterEntry(same.Key.Name, same.Key.Row, same.Key.Column, same.Aggregate(Polynomial.Zero, (sum, piece) => sum + piece.Kernel)));
        return q.Entries().ToHashSet().SetEquals(given.Where(entry => !entry.Kernel.IsZero)) && PiOperator.FromParameters(q.Target, q.Source, q.ToParameters()) == q;
    }

    [Law]
    public bool StackedOperatorsMultiplyAsBlockMatricesAndSliceApart(Chain c)
    {
        PiOperator p = c.P.Op, q = c.Q.Op, q2 = c.Q2.Op, diagonal = PiOperator.BlockDiagonal(p, q);
        return PiOperator.SideBySide(p, 2 * p) * PiOperator.Stack(q, q2) == p * (q + (2 * q2))
            && diagonal * PiOperator.Stack(q, PiOperator.Identity(q.Source)) == PiOperator.Stack(p * q, q)
            && diagonal.Rows(p.Target.Count..).Columns(^q.Source.Count..) == q
            && diagonal.Rows([p.Target.Count, 0]).Columns([0, p.Source.Count]) == PiOperator.BlockDiagonal(q.Row(0).Column(0), p.Row(0).Column(0)).Columns([1, 0]);
    }

    [Law]
    public bool ADerivativeAgreesWithDifferentiatingTheResult(SmoothCase c) =>
        c.P.Op.Derivative(c.Axis).Apply(c.U).Entries.SequenceEqual(c.P.Apply(c.U.Entries).Select(p => p.Derivative(Coordinate(c.Axis))));

    [Law]
    public bool ATraceAgreesWithEvaluatingTheResult(SmoothCase c, bool upper)
    {
        var interval = c.U.Space.Domain.Along(c.Axis);
        return c.P.Op.Trace(c.Axis, upper ? IntervalEnd.Upper : IntervalEnd.Lower).Apply(c.U).Entries
            .SequenceEqual(c.P.Apply(c.U.Entries).Select(p => p.Substitute(Coordinate(c.Axis), upper ? interval.Upper : interval.Lower)));
    }

    [Law]
    public bool AnIntegralAgreesWithIntegratingTheResultAndUndoesADerivative(SmoothCase c)
    {
        var (p, interval) = (c.P.Op, c.U.Space.Domain.Along(c.Axis));
        return p.Integral(c.Axis).Apply(c.U).Entries.SequenceEqual(c.P.Apply(c.U.Entries).Select(f => f.Integral(Coordinate(c.Axis), interval.Lower, interval.Upper)))
            && p.Derivative(c.Axis).Integral(c.Axis) == p.Trace(c.Axis, IntervalEnd.Upper) - p.Trace(c.Axis, IntervalEnd.Lower);
    }

    [Law]
    public bool AnInverseIsTwoSidedUnlessAVectorIsMappedToZero(SquareCase c)
    {
        var identity = PiOperator.Identity(c.Lower.Source);
        var r = ((identity + c.Lower.Op) * (identity + c.Upper.Op)) + c.FiniteRank.Op;
        return Woodbury.LeftInverse(r).NullVector is { } kernel
            ? kernel.Entries.Any(p => !p.IsZero) && r.Apply(kernel).Entries.All(p => p.IsZero)
            : r.Inverse() is var inverse && r * inverse == identity && inverse * r == identity;
    }

    private static Variable Coordinate(Axis axis) => axis == Axis.X ? Variable.X : Variable.Y;

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class LawAttribute : PropertyAttribute
    {
        public LawAttribute() => (Arbitrary, Replay, MaxTest, QuietOnSuccess) = ([typeof(OperatorGenerators)], "11,13", OperatorGenerators.IsMutationRun ? 8 : Cases, true);
    }
}
