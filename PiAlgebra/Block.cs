using System.Numerics;

namespace PieGain.PiAlgebra;

/// <summary>Coefficient · X ⊗ Y.</summary>
internal readonly record struct BlockTerm(AxisTerm X, AxisTerm Y, Rational Coefficient);

/// <summary>
/// One entry of a PI operator: Σ Numerator(p, s) / Denominator · X(p) ⊗ Y(s). The terms are in rising order, no row or column
/// is zero and the fraction is in lowest terms, so equal operators have equal blocks. Integers over one denominator spare a gcd at every step.
/// </summary>
internal sealed partial class Block
{
    private readonly int[] _x;
    private readonly int[] _y;
    private readonly BigInteger[] _numerators;

    private Block(int[] x, int[] y, BigInteger[] numerators, BigInteger denominator) => (_x, _y, _numerators, Denominator) = (x, y, numerators, denominator);

    public static Block Zero { get; } = new([], [], [], BigInteger.One);

    public BigInteger Denominator { get; }

    public int XCount => _x.Length;

    public int YCount => _y.Length;

    public bool IsZero => _x.Length == 0;

    public bool IsFiniteRank => IsZero || (X(XCount - 1).Kind == AxisKind.FiniteRank && Y(YCount - 1).Kind == AxisKind.FiniteRank);

    /// <summary>The sum of the terms; a pair may come more than once.</summary>
    public static Block Of(params BlockTerm[] terms)
    {
        List<int> xs = [], ys = [];
        var coefficients = new Rational[terms.Length];
        for (int t = 0; t < terms.Length; t++)
        {
            xs.Add(terms[t].X.Code);
            ys.Add(terms[t].Y.Code);
            coefficients[t] = terms[t].Coefficient;
        }

        int[] x = AxisTable.SortedDistinct(xs), y = AxisTable.SortedDistinct(ys);
        BigInteger[] integers = AxisTable.OverOneDenominator(coefficients, out var denominator), numerators = new BigInteger[x.Length * y.Length];
        for (int t = 0; t < terms.Length; t++)
        {
            numerators[(Array.BinarySearch(x, terms[t].X.Code) * y.Length) + Array.BinarySearch(y, terms[t].Y.Code)] += integers[t];
        }

        return Reduced(x, y, numerators, denominator);
    }

    /// <summary>The terms of one kind on each axis with this kernel in x, y, θ and ν. The caller sees that they fit the spaces.</summary>
    public static Block Of(Polynomial kernel, AxisKind x, AxisKind y)
    {
        var terms = new BlockTerm[kernel.Terms.Count];
        int next = 0;
        foreach (var (m, coefficient) in kernel.Terms)
        {
            terms[next++] = new(new(x, m.X, m.Theta), new(y, m.Y, m.Nu), coefficient);
        }

        return Of(terms);
    }

    public AxisTerm X(int p) => new(_x[p]);

    public AxisTerm Y(int s) => new(_y[s]);

    public BigInteger Numerator(int p, int s) => _numerators[(p * _y.Length) + s];

    /// <summary>The terms that are not zero.</summary>
    public BlockTerm[] Terms()
    {
        if (IsZero)
        {
            return [];
        }

        var terms = new BlockTerm[_numerators.Length];
        int count = 0;
        for (int at = 0; at < _numerators.Length; at++)
        {
            if (!_numerators[at].IsZero)
            {
                terms[count++] = new(X(at / YCount), Y(at % YCount), new Rational(_numerators[at], Denominator));
            }
        }

        Array.Resize(ref terms, count);
        return terms;
    }

    /// <summary>The coefficient of x ⊗ y.</summary>
    public Rational Coefficient(AxisTerm x, AxisTerm y) =>
        Array.BinarySearch(_x, x.Code) is >= 0 and var p && Array.BinarySearch(_y, y.Code) is >= 0 and var s ? new Rational(Numerator(p, s), Denominator) : 0;

    /// <summary>The kernel, in x, y, θ and ν, of the terms of one kind on each axis.</summary>
    public Polynomial Kernel(AxisKind x, AxisKind y) =>
        Polynomial.Sum(Terms().Where(t => t.X.Kind == x && t.Y.Kind == y).Select(t => (new Monomial(t.X.Outer, t.Y.Outer, t.X.Inner, t.Y.Inner), t.Coefficient)));

    /// <summary>The terms that pass a test.</summary>
    public Block Where(Func<AxisTerm, AxisTerm, bool> keep)
    {
        var kept = new BigInteger[_numerators.Length];
        for (int at = 0; at < kept.Length; at++)
        {
            kept[at] = keep(X(at / YCount), Y(at % YCount)) ? _numerators[at] : BigInteger.Zero;
        }

        return Reduced(_x, _y, kept, Denominator);
    }

    public bool Has(Axis axis, AxisKind kind) => Array.Exists(axis == Axis.X ? _x : _y, code => new AxisTerm(code).Kind == kind);

    public bool SameAs(Block other)
    {
        bool same = Denominator == other.Denominator && _x.AsSpan().SequenceEqual(other._x) && _y.AsSpan().SequenceEqual(other._y);
        for (int at = 0; same && at < _numerators.Length; at++)
        {
            same = _numerators[at] == other._numerators[at];
        }

        return same;
    }

    private static Block Reduced(int[] x, int[] y, BigInteger[] numerators, BigInteger denominator)
    {
        bool[] usedX = new bool[x.Length], usedY = new bool[y.Length];
        var common = denominator;
        for (int at = 0; at < numerators.Length; at++)
        {
            if (!numerators[at].IsZero)
            {
                usedX[at / y.Length] = usedY[at % y.Length] = true;
                common = common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, numerators[at]);
            }
        }

        int[] keptX = Used(x, usedX), keptY = Used(y, usedY);
        var kept = new BigInteger[keptX.Length * keptY.Length];
        for (int at = 0, next = 0; at < numerators.Length; at++)
        {
            if (usedX[at / y.Length] && usedY[at % y.Length])
            {
                kept[next++] = common.IsOne ? numerators[at] : numerators[at] / common;
            }
        }

        return new(keptX, keptY, kept, denominator / common);
    }

    private static int[] Used(int[] codes, bool[] used)
    {
        List<int> kept = [];
        for (int i = 0; i < codes.Length; i++)
        {
            if (used[i])
            {
                kept.Add(codes[i]);
            }
        }

        return [.. kept];
    }
}
