using System.Numerics;
using System.Runtime.InteropServices;
using IntegerRow = System.Collections.Generic.Dictionary<int, System.Numerics.BigInteger>;

namespace PieGain.PiAlgebra;

/// <summary>The products of large matrices, in integers over one denominator.</summary>
internal static class Integers
{
    // Beyond these, a product would take hours or gigabytes: the bits of a common denominator, of a whole matrix, and products of machine words.
    private const double MostBits = 40_000, MostBitsInAll = 1e9, MostWork = 2e10;

    /// <summary>Whether W M Wᵀ has a positive, strictly dominant diagonal. Then it is positive definite, so W is invertible and M positive definite.</summary>
    public static bool ShowsPositive(Triangle witness, Triangle matrix, CancellationToken cancellation)
    {
        BigInteger[][] w = Scaled(witness.Rows), m = Scaled(matrix.Rows);
        static double Words(BigInteger[][] rows) => 1 + (rows.SelectMany(row => row).Select(value => value.GetBitLength()).DefaultIfEmpty().Max() / 64.0);
        Require(Math.Pow(m.Length, 3) * Words(w) * Words(m) <= MostWork);
        var slack = new BigInteger[m.Length];
        for (int i = 0; i < m.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = Enumerable.Range(0, i + 1).Select(k => Dot(w[i], j => m[Math.Max(j, k)][Math.Min(j, k)])).ToArray();
            slack[i] = Dot(w[i], k => row[k]);
            for (int j = 0; j < i; j++)
            {
                var size = BigInteger.Abs(Dot(w[j], k => row[k]));
                (slack[i], slack[j]) = (slack[i] - size, slack[j] - size);
            }
        }

        return Array.TrueForAll(slack, value => value.Sign > 0);
    }

    /// <summary>The symmetric matrix of the form Σ M[a][b] · f_a · f_b, where f_a has the given kernel. It lists no zero entry and no zero row.</summary>
    public static Dictionary<int, Sparse> Congruence(IReadOnlyList<Sparse> matrix, IReadOnlyList<Sparse> kernels, CancellationToken cancellation)
    {
        BigInteger outer = Denominator(kernels.SelectMany(row => row.Values)), inner = Denominator(matrix.SelectMany(row => row.Values));
        var f = kernels.Select(row => row.ToDictionary(entry => entry.Key, entry => Scaled(entry.Value, outer))).ToArray();
        Dictionary<int, IntegerRow> product = [];
        for (int a = 0; a < f.Length; a++)
        {
            cancellation.ThrowIfCancellationRequested();
            IntegerRow row = [];
            foreach (var (b, value) in matrix[a])
            {
                Add(row, Scaled(value, inner), f[b]);
            }

            foreach (var (i, value) in f[a])
            {
                Add(CollectionsMarshal.GetValueRefOrAddDefault(product, i, out _) ??= [], value, row);
            }
        }

        Dictionary<int, Sparse> symmetric = [];
        foreach (var (i, j, value) in product.SelectMany(row => row.Value.Select(entry => (row.Key, entry.Key, entry.Value))))
        {
            if (value + (product.GetValueOrDefault(j)?.GetValueOrDefault(i) ?? 0) is { IsZero: false } twice)
            {
                symmetric.TryAdd(i, []);
                symmetric.TryAdd(j, []);
                symmetric[j][i] = symmetric[i].TryGetValue(j, out var known) ? known : symmetric[i][j] = new(twice, 2 * outer * outer * inner);
            }
        }

        return symmetric;
    }

    /// <summary>Σ left[k] ⊗ right[k], by the key on the left and then the one on the right.</summary>
    public static Dictionary<int, Sparse> TensorSum(IReadOnlyList<Sparse> left, IReadOnlyList<Sparse> right)
    {
        BigInteger first = Denominator(left.SelectMany(row => row.Values)), second = Denominator(right.SelectMany(row => row.Values));
        Dictionary<int, IntegerRow> sum = [];
        for (int k = 0; k < left.Count; k++)
        {
            var row = right[k].ToDictionary(entry => entry.Key, entry => Scaled(entry.Value, second));
            foreach (var (i, value) in left[k])
            {
                Add(CollectionsMarshal.GetValueRefOrAddDefault(sum, i, out _) ??= [], Scaled(value, first), row);
            }
        }

        return sum.ToDictionary(row => row.Key, row => row.Value.ToDictionary(entry => entry.Key, entry => new Rational(entry.Value, first * second)));
    }

    private static void Add(IntegerRow sum, BigInteger factor, IntegerRow row)
    {
        foreach (var (j, value) in row)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(sum, j, out _) += factor * value;
        }
    }

    private static BigInteger Dot(BigInteger[] left, Func<int, BigInteger> right)
    {
        var sum = BigInteger.Zero;
        for (int k = 0; k < left.Length; k++)
        {
            sum = !left[k].IsZero && right(k) is { IsZero: false } other ? sum + (left[k] * other) : sum;
        }

        return sum;
    }

    private static BigInteger[][] Scaled(ImmutableArray<ImmutableArray<Rational>> rows)
    {
        var denominator = Denominator(rows.SelectMany(row => row));
        return [.. rows.Select(row => row.Select(value => Scaled(value, denominator)).ToArray())];
    }

    private static BigInteger Scaled(Rational value, BigInteger denominator) => value.IsZero ? 0 : value.Numerator * (denominator / value.Denominator);

    private static BigInteger Denominator(IEnumerable<Rational> values)
    {
        var (common, count) = (BigInteger.One, values.Count());
        foreach (var next in values.Select(value => value.Denominator).Distinct())
        {
            common *= next / BigInteger.GreatestCommonDivisor(common, next);
            Require(common.GetBitLength() <= Math.Min(MostBits, MostBitsInAll / count));
        }

        return common;
    }

    private static void Require(bool isWithinLimits)
    {
        if (!isWithinLimits)
        {
            throw new OverflowException("A matrix is too large to check, once its numbers are over a common denominator.");
        }
    }
}
