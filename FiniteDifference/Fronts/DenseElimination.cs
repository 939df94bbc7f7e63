using System.Numerics;
using System.Runtime.CompilerServices;

namespace PieGain.FiniteDifference.Fronts;

/// <summary>Gaussian elimination in a square matrix that is stored row by row.</summary>
internal static class DenseElimination
{
    /// <summary>Pivots are taken this many at a time, so that their rows stay in the cache.</summary>
    private const int Panel = 16;

    /// <summary>
    /// Eliminates the first unknowns, and leaves the multipliers in place of the zeros. False if a pivot is not above
    /// <paramref name="tolerance"/> times the rest of its row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryEliminate(double[] matrix, int width, int pivots, double tolerance)
    {
        for (var first = 0; first < pivots; first += Panel)
        {
            var end = Math.Min(pivots, first + Panel);
            for (var i = first; i < width; i++)
            {
                var row = matrix.AsSpan(i * width, width);
                SubtractPivotRows(row, matrix, first, Math.Min(i, end));
                if (i < end && !IsPivot(row[i..], tolerance))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsPivot(ReadOnlySpan<double> row, double tolerance)
    {
        var limit = Math.Abs(row[0]) / tolerance;
        foreach (var value in row)
        {
            if (!(Math.Abs(value) < limit))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes from a row the multiples of the rows first..end that cancel its entries in those columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPivotRows(Span<double> row, double[] matrix, int first, int end)
    {
        var (width, lanes) = (row.Length, Vector<double>.Count);
        for (var k = first; k < end; k++)
        {
            var pivotRow = matrix.AsSpan(k * width, end);
            var multiplier = row[k] /= pivotRow[k];
            for (var column = k + 1; column < pivotRow.Length; column++)
            {
                row[column] -= multiplier * pivotRow[column];
            }
        }

        // The other columns, four vectors at a time, so that the additions do not wait for each other.
        var j = end;
        for (; j <= width - (4 * lanes); j += 4 * lanes)
        {
            ref var target = ref row[j];
            Vector<double> a = Load(ref target, 0), b = Load(ref target, 1), c = Load(ref target, 2), d = Load(ref target, 3);
            for (var k = first; k < end; k++)
            {
                ref var source = ref matrix[(k * width) + j];
                Vector<double> factor = new(-row[k]);
                a = Vector.MultiplyAddEstimate(factor, Load(ref source, 0), a);
                b = Vector.MultiplyAddEstimate(factor, Load(ref source, 1), b);
                c = Vector.MultiplyAddEstimate(factor, Load(ref source, 2), c);
                d = Vector.MultiplyAddEstimate(factor, Load(ref source, 3), d);
            }

            a.StoreUnsafe(ref target);
            b.StoreUnsafe(ref target, (nuint)lanes);
            c.StoreUnsafe(ref target, (nuint)(2 * lanes));
            d.StoreUnsafe(ref target, (nuint)(3 * lanes));
        }

        for (var k = first; k < end && j < width; k++)
        {
            Dense.AddScaled(row[j..], -row[k], matrix.AsSpan((k * width) + j, width - j));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ref double start, int vectors) => Vector.LoadUnsafe(ref start, (nuint)(vectors * Vector<double>.Count));
}
