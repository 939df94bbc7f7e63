using static PieGain.PiAlgebra.AxisKind;

namespace PieGain.PiAlgebra;

/// <summary>The whole calculus of PI operators, on one axis [a, b]. Every rule in two dimensions is a tensor product of these.</summary>
internal static class AxisRules
{
    /// <summary>left ∘ right, through an interval, or through a point if that is null.</summary>
    public static AxisSum Compose(AxisTerm left, AxisTerm right, Interval? through)
    {
        int i = left.Outer, l = right.Inner;
        if (through is null)
        {
            return new(1, new(FiniteRank, i, l));
        }

        if (left.Kind == Multiplier)
        {
            return new(1, new(right.Kind, i + right.Outer, l));
        }

        if (right.Kind == Multiplier)
        {
            return new(1, new(left.Kind, i, left.Inner + right.Outer));
        }

        // The middle integral is ∫ η^(n−1) dη: up to x for a Volterra term on the left, else b; from θ for one on the right, else a.
        int n = left.Inner + right.Outer + 1;
        var kind = left.Kind == Volterra && right.Kind == Volterra ? Volterra : FiniteRank;
        var share = Rational.One / n;
        return new(
            left.Kind == Volterra ? share : share * Power(through.Upper, n),
            new(kind, left.Kind == Volterra ? i + n : i, l),
            right.Kind == Volterra ? -share : -share * Power(through.Lower, n),
            new(kind, i, right.Kind == Volterra ? l + n : l));
    }

    /// <summary>The adjoint swaps x and θ, and turns ∫_a^x into ∫_x^b = ∫_a^b − ∫_a^x.</summary>
    public static AxisSum Adjoint(AxisTerm term) => term.Kind == Multiplier
        ? new(1, term)
        : new(1, new(FiniteRank, term.Inner, term.Outer), term.Kind == Volterra ? -1 : 0, new(Volterra, term.Inner, term.Outer));

    /// <summary>∂x ∘ term, by Leibniz's rule, for a term that is no multiplier.</summary>
    public static AxisSum Derivative(AxisTerm term) =>
        new(term.Outer, new(term.Kind, Math.Max(term.Outer - 1, 0), term.Inner), term.Kind == Volterra ? 1 : 0, new(Multiplier, term.Outer + term.Inner, 0));

    /// <summary>The value at an end, for a term that is no multiplier. There ∫_a^x is 0 or ∫_a^b.</summary>
    public static AxisSum Trace(AxisTerm term, Interval interval, IntervalEnd end) => new(
        end == IntervalEnd.Upper ? Power(interval.Upper, term.Outer) : term.Kind == Volterra ? 0 : Power(interval.Lower, term.Outer),
        new(FiniteRank, 0, term.Inner));

    /// <summary>∫_a^b dx ∘ term.</summary>
    public static AxisSum Integral(AxisTerm term, Interval interval) => Compose(new(FiniteRank, 0, 0), term, interval);

    private static Rational Power(Rational value, int exponent) => exponent == 0 ? 1 : value.IsZero || value == 1 ? value : value.Pow(exponent);
}
