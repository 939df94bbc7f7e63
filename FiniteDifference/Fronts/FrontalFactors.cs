using System.Buffers;
using System.Runtime.CompilerServices;

namespace PieGain.FiniteDifference.Fronts;

/// <summary>
/// A = LU by the multifrontal method, with every pivot on the diagonal. It works on dense fronts, and so is several times faster than
/// CSparse where the factors fill in. L has ones on its diagonal.
/// </summary>
internal sealed class FrontalFactors : IRealFactors
{
    private readonly List<Front> _fronts;

    /// <summary>For each front, its pivots' rows, which hold U and the top of L, and then the pivots' columns of its other rows.</summary>
    private readonly double[][] _factors;
    private readonly int _widest;

    private FrontalFactors(List<Front> fronts)
    {
        _fronts = fronts;
        _factors = new double[fronts.Count][];
        _widest = fronts.Max(front => front.Width);
    }

    public int Entries { get; private set; }

    /// <summary>Null if a pivot is not above <paramref name="tolerance"/> times the rest of its row.</summary>
    /// <param name="values">The entries of the sparse matrix.</param>
    public static FrontalFactors? Of(List<Front> fronts, double[] values, double tolerance, CancellationToken cancellation)
    {
        FrontalFactors factors = new(fronts);
        var matrices = new double[fronts.Count][];
        for (var k = 0; k < fronts.Count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            matrices[k] = factors.Assembled(fronts[k], values, matrices);
            if (!DenseElimination.TryEliminate(matrices[k], fronts[k].Width, fronts[k].Pivots, tolerance))
            {
                return null;
            }

            factors.Keep(k, matrices[k]);
        }

        return factors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] right, double[] solution)
    {
        right.CopyTo(solution, 0);
        var scratch = new double[_widest];

        // L y = b.
        for (var k = 0; k < _fronts.Count; k++)
        {
            var x = Gathered(k, solution, scratch);
            for (var i = 1; i < x.Length; i++)
            {
                x[i] -= Dense.Dot(RowOfL(k, i), x);
            }

            Scatter(k, x, solution);
        }

        // U x = y.
        for (var k = _fronts.Count - 1; k >= 0; k--)
        {
            var x = Gathered(k, solution, scratch);
            for (var i = _fronts[k].Pivots - 1; i >= 0; i--)
            {
                var row = RowOfU(k, i);
                x[i] = (x[i] - Dense.Dot(row[1..], x[(i + 1)..])) / row[0];
            }

            Scatter(k, x[.._fronts[k].Pivots], solution);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(double[] right, double[] solution)
    {
        right.CopyTo(solution, 0);
        var scratch = new double[_widest];

        // Uᵀ y = b.
        for (var k = 0; k < _fronts.Count; k++)
        {
            var x = Gathered(k, solution, scratch);
            for (var i = 0; i < _fronts[k].Pivots; i++)
            {
                var row = RowOfU(k, i);
                x[i] /= row[0];
                Dense.AddScaled(x[(i + 1)..], -x[i], row[1..]);
            }

            Scatter(k, x, solution);
        }

        // Lᵀ x = y.
        for (var k = _fronts.Count - 1; k >= 0; k--)
        {
            var x = Gathered(k, solution, scratch);
            for (var i = x.Length - 1; i > 0; i--)
            {
                var row = RowOfL(k, i);
                Dense.AddScaled(x[..row.Length], -x[i], row);
            }

            Scatter(k, x[.._fronts[k].Pivots], solution);
        }
    }

    /// <summary>A front's matrix: its own entries and what its children left. Their matrices go back to the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Assembled(Front front, double[] values, double[][] matrices)
    {
        var matrix = ArrayPool<double>.Shared.Rent(front.Width * front.Width);
        Array.Clear(matrix, 0, front.Width * front.Width);
        foreach (var (entry, place) in front.Entries)
        {
            matrix[place] += values[entry];
        }

        foreach (var (child, places) in front.Children)
        {
            var (width, pivots) = (_fronts[child].Width, _fronts[child].Pivots);
            for (var i = 0; i < places.Length; i++)
            {
                var from = matrices[child].AsSpan(((pivots + i) * width) + pivots, places.Length);
                var to = matrix.AsSpan(places[i] * front.Width, front.Width);
                for (var j = 0; j < places.Length; j++)
                {
                    to[places[j]] += from[j];
                }
            }

            ArrayPool<double>.Shared.Return(matrices[child]);
            matrices[child] = [];
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int k, double[] matrix)
    {
        var (width, pivots) = (_fronts[k].Width, _fronts[k].Pivots);
        var kept = _factors[k] = new double[pivots * ((2 * width) - pivots)];
        matrix.AsSpan(0, pivots * width).CopyTo(kept);
        for (var i = pivots; i < width; i++)
        {
            matrix.AsSpan(i * width, pivots).CopyTo(RowOfL(k, i));
        }

        Entries += kept.Length - kept.AsSpan().Count(0.0);
    }

    /// <summary>The part of a front's row that lies left of the diagonal, in the pivots' columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> RowOfL(int k, int i)
    {
        var (width, pivots) = (_fronts[k].Width, _fronts[k].Pivots);
        return i < pivots ? _factors[k].AsSpan(i * width, i) : _factors[k].AsSpan((pivots * width) + ((i - pivots) * pivots), pivots);
    }

    /// <summary>A pivot's row, from the diagonal on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> RowOfU(int k, int i) => _factors[k].AsSpan((i * _fronts[k].Width) + i, _fronts[k].Width - i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Gathered(int k, double[] vector, double[] scratch)
    {
        var unknowns = _fronts[k].Unknowns;
        for (var i = 0; i < unknowns.Length; i++)
        {
            scratch[i] = vector[unknowns[i]];
        }

        return scratch.AsSpan(0, unknowns.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter(int k, Span<double> values, double[] vector)
    {
        var unknowns = _fronts[k].Unknowns;
        for (var i = 0; i < values.Length; i++)
        {
            vector[unknowns[i]] = values[i];
        }
    }
}
