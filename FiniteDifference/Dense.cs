using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace PieGain.FiniteDifference;

/// <summary>Small dense problems, on MathNet's serial kernels. A matrix is column-major: entry (i, j) of n rows is at i + n·j.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (sums, i) = (Vector<double>.Zero, 0);
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        var sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + (factor * new Vector<double>(source[i..]))).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    public static double Norm(double[] a) => Math.Sqrt(Dot(a, a));

    public static double[] Scaled(double[] a, double factor)
    {
        var scaled = new double[a.Length];
        AddScaled(scaled, factor, a);
        return scaled;
    }

    public static double[] Identity(int n)
    {
        var identity = new double[n * n];
        for (var k = 0; k < n; k++)
        {
            identity[k + (n * k)] = 1;
        }

        return identity;
    }

    /// <summary>The same numbers, spread evenly over [−½, ½], on every call.</summary>
    public static double[] Noise(int length)
    {
        var (random, noise) = (new Random(1), new double[length]);
        for (var k = 0; k < length; k++)
        {
            noise[k] = random.NextDouble() - 0.5;
        }

        return noise;
    }

    /// <summary>Extends an orthonormal list by what a vector adds to its span; null if that is lost in rounding.</summary>
    public static double[]? Extend(List<double[]> basis, double[] vector)
    {
        var size = Norm(vector);
        var rest = double.IsFinite(size) ? (double[])vector.Clone() : throw NoEstimateException.OutOfRange();
        for (var pass = 0; pass < 2; pass++)
        {
            foreach (var known in basis)
            {
                AddScaled(rest, -Dot(known, rest), known);
            }
        }

        if (Norm(rest) <= 1e-11 * size)
        {
            return null;
        }

        basis.Add(Scaled(rest, 1 / Norm(rest)));
        return basis[^1];
    }

    /// <summary>The eigenvalues of a real matrix, which is overwritten.</summary>
    public static Complex[] Eigenvalues(double[] matrix, int n)
    {
        Balance(matrix, n);
        return Eigensystem(matrix, n).Values;
    }

    /// <summary>Eigenvalues and eigenvectors. Those of a complex pair are given as a real and an imaginary part.</summary>
    public static (Complex[] Values, double[] Vectors) Eigensystem(double[] matrix, int n)
    {
        var (values, vectors, size) = (new Complex[n], new double[n * n], Norm(matrix));
        if (size == 0)
        {
            return (values, Identity(n));
        }

        Guarded(size, () => ManagedLinearAlgebraProvider.Instance.EigenDecomp(false, n, matrix, vectors, values, new double[n * n]));
        return (values, vectors);
    }

    public static Complex[] Eigenvalues(Complex[] matrix, int n)
    {
        var (values, size) = (new Complex[n], 0.0);
        foreach (var entry in matrix)
        {
            size += Math.Abs(entry.Real) + Math.Abs(entry.Imaginary);
        }

        Guarded(size, () => ManagedLinearAlgebraProvider.Instance.EigenDecomp(false, n, matrix, new Complex[n * n], values, new Complex[n * n]));
        return values;
    }

    /// <summary>The eigenvector of a symmetric matrix's largest eigenvalue.</summary>
    public static double[] LeadingEigenvector(double[] matrix, int n)
    {
        var vectors = new double[n * n];
        Guarded(Norm(matrix), () => ManagedLinearAlgebraProvider.Instance.EigenDecomp(true, n, matrix, vectors, new Complex[n], new double[n * n]));
        return vectors[^n..];
    }

    /// <summary>The solution of matrix · X = right, for a real matrix that is not singular.</summary>
    public static double[] Solve(double[] matrix, int n, double[] right)
    {
        var solution = (double[])right.Clone();
        ManagedLinearAlgebraProvider.Instance.LUSolve(right.Length / n, matrix, n, solution);
        return solution;
    }

    /// <summary>The real matrix [[Re, −Im], [Im, Re]], whose eigenvalues are those of the complex one and their conjugates.</summary>
    public static double[] RealForm(Complex[] matrix, int n)
    {
        var real = new double[4 * n * n];
        for (var k = 0; k < matrix.Length; k++)
        {
            var at = (k % n) + (2 * n * (k / n));
            (real[at], real[at + n]) = (matrix[k].Real, matrix[k].Imaginary);
            (real[at + (2 * n * n)], real[at + (2 * n * n) + n]) = (-matrix[k].Imaginary, matrix[k].Real);
        }

        return real;
    }

    /// <summary>The argument in [low, high] of a local maximum, by golden section.</summary>
    public static double Maximise(Func<double, double> f, double low, double high, int steps)
    {
        const double Golden = 0.3819660112501051;
        var best = low + (Golden * (high - low));
        var top = f(best);
        for (var step = 0; step < steps; step++)
        {
            var trial = best + (Golden * ((high - best > best - low ? high : low) - best));
            var value = f(trial);
            var (winner, loser) = value > top ? (trial, best) : (best, trial);
            (low, high) = loser < winner ? (loser, high) : (low, loser);
            (best, top) = (winner, Math.Max(top, value));
        }

        return best;
    }

    private static void Guarded(double size, Action decompose)
    {
        try
        {
            (double.IsFinite(size) ? decompose : throw NoEstimateException.OutOfRange())();
        }
        catch (NonConvergenceException)
        {
            throw new NoEstimateException("An eigenvalue iteration did not converge.");
        }
    }

    // Osborne's diagonal similarity, in powers of two. MathNet does not balance, and a wave's matrix needs it.
    private static void Balance(double[] a, int n)
    {
        for (var (sweep, changed) = (0, true); changed && sweep < 30; sweep++)
        {
            changed = false;
            for (var i = 0; i < n; i++)
            {
                var (row, column) = (0.0, 0.0);
                for (var j = 0; j < n; j++)
                {
                    (row, column) = j == i ? (row, column) : (row + Math.Abs(a[i + (n * j)]), column + Math.Abs(a[j + (n * i)]));
                }

                var power = row > 0 && column > 0 ? (int)(Math.Log2(row / column) / 2.2) : 0;
                changed |= power != 0;
                for (var j = 0; j < n && power != 0; j++)
                {
                    a[i + (n * j)] = Math.ScaleB(a[i + (n * j)], -power);
                    a[j + (n * i)] = Math.ScaleB(a[j + (n * i)], power);
                }
            }
        }
    }
}
