using System.Numerics;
using PieGain.FiniteDifference.Scheme;

namespace PieGain.FiniteDifference.Modes;

/// <summary>An approximate eigenvalue, with the relative residual of its vector under the resolvent, and its distance from the shift.</summary>
internal sealed record RitzValue(Complex Value, double Residual, double Distance)
{
    /// <summary>About the least change of A that makes the value exact.</summary>
    public double Error => Residual * Distance;

    /// <summary>In a dense cluster no vector converges, but a shift close by still pins the value.</summary>
    public bool HasConverged => Residual < 1e-10 || Error < 1e-9 * Value.Magnitude;
}

/// <summary>The eigenvalues near a shift, by Arnoldi's method on the resolvent.</summary>
internal static class Arnoldi
{
    private const int Steps = 20;

    /// <summary>Starts from noise with a fixed seed, so that no symmetry of the model hides a mode.</summary>
    public static List<RitzValue> Near(GridSystem grid, Complex shift)
    {
        var (resolvent, start) = (new Resolvent(grid, shift), Dense.Noise(grid.Cells));
        List<double[]> real = [Dense.Scaled(start, 1 / Dense.Norm(start))];
        List<double[]?> imaginary = [null];
        List<Complex[]> columns = [];
        while (columns.Count < Math.Min(Steps, grid.Cells))
        {
            var (re, im) = resolvent.Apply(real[^1], imaginary[^1]);
            var (column, before) = (new Complex[real.Count + 1], Norm(re, im));
            for (var k = 0; k < 2 * real.Count; k++)
            {
                column[k % real.Count] += Remove(re, im, real[k % real.Count], imaginary[k % real.Count]);
            }

            column[^1] = Norm(re, im);
            columns.Add(column);
            if (column[^1].Real <= 1e-13 * before)
            {
                break;
            }

            real.Add(Dense.Scaled(re, 1 / column[^1].Real));
            imaginary.Add(im is null ? null : Dense.Scaled(im, 1 / column[^1].Real));
        }

        var (values, largest) = (Eigenvalues(columns, shift.Imaginary == 0), 0.0);
        foreach (var value in values)
        {
            largest = Math.Max(largest, value.Magnitude);
        }

        List<RitzValue> found = [];
        foreach (var mu in values)
        {
            var rate = shift - (1 / mu);
            found.Add(new(new(rate.Real, Math.Abs(rate.Imaginary)), (Residual(columns, mu) + (1e-15 * largest)) / mu.Magnitude, 1 / mu.Magnitude));
        }

        return found.FindAll(ritz => ritz.Residual < 1);
    }

    private static double Norm(double[] re, double[]? im) => double.Hypot(Dense.Norm(re), im is null ? 0 : Dense.Norm(im));

    // Takes the component along the unit vector a + ib out of re + i·im, and returns it.
    private static Complex Remove(double[] re, double[]? im, double[] a, double[]? b)
    {
        var (p, q) = (Dense.Dot(a, re), im is null ? 0 : Dense.Dot(a, im));
        if (im is not null && b is not null)
        {
            (p, q) = (p + Dense.Dot(b, im), q - Dense.Dot(b, re));
            Dense.AddScaled(re, q, b);
            Dense.AddScaled(im, -p, b);
        }

        Dense.AddScaled(re, -p, a);
        if (im is not null)
        {
            Dense.AddScaled(im, -q, a);
        }

        return new(p, q);
    }

    private static Complex[] Eigenvalues(List<Complex[]> columns, bool isReal)
    {
        var m = columns.Count;
        var matrix = new Complex[m * m];
        for (var j = 0; j < m; j++)
        {
            Array.Copy(columns[j], 0, matrix, m * j, Math.Min(m, j + 2));
        }

        return isReal ? Dense.Eigensystem(Array.ConvertAll(matrix, entry => entry.Real), m).Values : Dense.Eigenvalues(matrix, m);
    }

    // Hyman's recurrence gives the y, with last entry 1, for which (H − μ)y is zero but for its first entry.
    private static double Residual(List<Complex[]> columns, Complex mu)
    {
        var (y, miss, size) = (new Complex[columns.Count], Complex.Zero, 0.0);
        for (var row = y.Length - 1; row >= 0; row--)
        {
            y[row] = row == y.Length - 1 ? 1 : -miss / columns[row][row + 1];
            (miss, size) = (-mu * y[row], double.Hypot(size, y[row].Magnitude));
            for (var j = row; j < y.Length; j++)
            {
                miss += columns[j][row] * y[j];
            }
        }

        return double.Hypot(miss.Magnitude, columns[^1][^1].Real) / size;
    }
}
