using System.Collections.Concurrent;

namespace PieGain.PiAlgebra;

/// <summary>Legendre polynomials on [0, 1] with P_n(1) = 1 and ‖P_n‖² = 1 / (2n + 1). A polynomial is its coefficients in them; the results are shared, so only read them.</summary>
internal static class LegendreBasis
{
    private const int Span = 1024;
    private static readonly ConcurrentDictionary<(int, int), Sparse> Products = [];
    private static readonly ConcurrentDictionary<(int, int, int), Sparse> Projections = [];
    private static readonly ConcurrentDictionary<(AxisTerm, int), Sparse> Kernels = [];

    /// <summary>x^power · P_n, by 2(2k + 1) x P_k = (k + 1) P_(k+1) + (2k + 1) P_k + k P_(k−1).</summary>
    public static Sparse Times(int power, int n) => Products.TryGetValue((power, n), out var known) ? known : Products[(power, n)] = power == 0 ? new() { [n] = 1 }
        : Combine(Times(power - 1, n), k => new() { [k + 1] = new(k + 1, (4 * k) + 2), [k] = new(1, 2), [k - 1] = new(k, (4 * k) + 2) });

    /// <summary>The position in a kernel of P_i(x) P_j(y) in one component.</summary>
    public static int Coordinate(int column, int i, int j) =>
        Math.Max(i, j) < Span ? checked((((column * Span) + i) * Span) + j) : throw new OverflowException("A kernel's degree is too high.");

    public static (int I, int J) Degrees(int coordinate) => (coordinate / Span % Span, coordinate % Span);

    /// <summary>
    /// ∫ g (Πf)² as a matrix over the moments of f, keyed by <see cref="Coordinate"/>, where Π projects on degrees up to the head in the weight
    /// g = x^lower (1 − x)^upper. It is Σ ⟨g J_n, f⟩² / ⟨g J_n, J_n⟩, with J_n what Gram and Schmidt make of the P_n in that weight.
    /// </summary>
    public static Sparse Projection(int lower, int upper, int head) => Projections.GetOrAdd((lower, upper, head), _ =>
    {
        var g = Polynomial.X.Pow(lower) * (1 - Polynomial.X).Pow(upper);
        List<(Sparse Weighted, Rational Norm)> done = [];
        Sparse matrix = [];
        for (int n = 0; n <= head; n++)
        {
            var weighted = Combine(g.Terms.ToDictionary(term => term.Key.X, term => term.Value), power => Times(power, n));
            done.ForEach(earlier => weighted.Accumulate(earlier.Weighted, -earlier.Weighted.GetValueOrDefault(n) / ((2 * n) + 1) / earlier.Norm));
            done.Add((weighted, weighted[n] / ((2 * n) + 1)));
            foreach (var (i, a) in weighted)
            {
                matrix.Accumulate(weighted.Select(b => KeyValuePair.Create(Coordinate(0, i, b.Key), b.Value)), a / done[n].Norm);
            }
        }

        return matrix;
    });

    /// <summary>The f with ⟨P_i(x) P_j(y), block v⟩ = ⟨f, v⟩, where v is the given component.</summary>
    public static Sparse Kernel(Block block, int column, int i, int j)
    {
        Sparse kernel = [];
        for (int p = 0; p < block.XCount; p++)
        {
            Sparse alongX = Kernel(block.X(p), i), alongY = [];
            for (int s = 0; s < block.YCount && alongX.Count > 0; s++)
            {
                alongY.Accumulate(Kernel(block.Y(s), j), new Rational(block.Numerator(p, s), block.Denominator));
            }

            foreach (var (k, a) in alongX)
            {
                kernel.Accumulate(alongY.Select(entry => KeyValuePair.Create(Coordinate(column, k, entry.Key), entry.Value)), a);
            }
        }

        return kernel;
    }

    /// <summary>The f with ⟨P_n, term v⟩ = ⟨f, v⟩. For a Volterra term it is θ^j ∫_θ^1 x^i P_n dx, and ∫_0^1 keeps just the coefficient of P_0.</summary>
    private static Sparse Kernel(AxisTerm term, int n) => Kernels.TryGetValue((term, n), out var known) ? known : Kernels[(term, n)] = Combine(
        Combine(Times(term.Outer, n), k => term.Kind == AxisKind.Multiplier ? Times(0, k) : term.Kind == AxisKind.Volterra ? IntegralUpToOne(k) : k == 0 ? Times(0, 0) : []),
        k => Times(term.Inner, k));

    /// <summary>∫_θ^1 P_k = (P_(k−1) − P_(k+1)) / (4k + 2), with P_0 in place of P_(−1).</summary>
    private static Sparse IntegralUpToOne(int k) => new() { [Math.Max(k - 1, 0)] = new(1, (4 * k) + 2), [k + 1] = new(-1, (4 * k) + 2) };

    private static Sparse Combine(Sparse coefficients, Func<int, Sparse> image)
    {
        Sparse sum = [];
        foreach (var (k, coefficient) in coefficients)
        {
            sum.Accumulate(image(k), coefficient);
        }

        return sum;
    }
}
