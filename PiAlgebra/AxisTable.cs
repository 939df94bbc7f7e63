using System.Numerics;

namespace PieGain.PiAlgebra;

/// <summary>A rule's results for a list of cases, as integers over one denominator. Case c owns the slots 2c and 2c + 1.</summary>
internal sealed class AxisTable
{
    public AxisTable(AxisSum[] cases)
    {
        var weights = new Rational[2 * cases.Length];
        Index = new int[weights.Length];
        List<int> codes = [];
        for (int slot = 0; slot < weights.Length; slot++)
        {
            ref var sum = ref cases[slot / 2];
            (weights[slot], Index[slot]) = slot % 2 == 0 ? (sum.A, sum.First.Code) : (sum.B, sum.Second.Code);
            if (!weights[slot].IsZero)
            {
                codes.Add(Index[slot]);
            }
        }

        Codes = SortedDistinct(codes);
        Weight = OverOneDenominator(weights, out var denominator);
        Denominator = denominator;
        for (int slot = 0; slot < weights.Length; slot++)
        {
            Index[slot] = Array.BinarySearch(Codes, Index[slot]);
        }
    }

    /// <summary>The codes of the terms that occur, in rising order.</summary>
    public int[] Codes { get; }

    /// <summary>For each slot whose weight is not zero, its term's position in <see cref="Codes"/>.</summary>
    public int[] Index { get; }

    public BigInteger[] Weight { get; }

    public BigInteger Denominator { get; }

    /// <summary>Case p · right.Length + q is left[p] ∘ right[q].</summary>
    public static AxisTable Products(int[] left, int[] right, Interval? through)
    {
        var cases = new AxisSum[left.Length * right.Length];
        for (int c = 0; c < cases.Length; c++)
        {
            cases[c] = AxisRules.Compose(new(left[c / right.Length]), new(right[c % right.Length]), through);
        }

        return new(cases);
    }

    /// <summary>Case p is rule(codes[p]).</summary>
    public static AxisTable Images(int[] codes, Func<AxisTerm, AxisSum> rule)
    {
        var cases = new AxisSum[codes.Length];
        for (int c = 0; c < cases.Length; c++)
        {
            cases[c] = rule(new(codes[c]));
        }

        return new(cases);
    }

    public static int[] SortedDistinct(List<int> codes)
    {
        codes.Sort();
        List<int> distinct = [];
        foreach (int code in codes)
        {
            if (distinct.Count == 0 || distinct[^1] != code)
            {
                distinct.Add(code);
            }
        }

        return [.. distinct];
    }

    /// <summary>The numerators of the values over their least common denominator.</summary>
    public static BigInteger[] OverOneDenominator(Rational[] values, out BigInteger denominator)
    {
        denominator = BigInteger.One;
        foreach (var value in values)
        {
            denominator *= value.Denominator / BigInteger.GreatestCommonDivisor(denominator, value.Denominator);
        }

        var numerators = new BigInteger[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            numerators[i] = values[i].Numerator * (denominator / values[i].Denominator);
        }

        return numerators;
    }
}
