using PieGain.Lpi.Search;

namespace PieGain.Lpi.LegendreCone;

/// <summary>Building dense matrices, and applying them to vectors.</summary>
internal static class Floats
{
    public static DenseMatrix OfRows(IReadOnlyList<double[]> rows, int width)
    {
        DenseMatrix matrix = new(rows.Count, width);
        for (int i = 0; i < rows.Count; i++)
        {
            rows[i].CopyTo(matrix.Row(i));
        }

        return matrix;
    }

    public static List<double[]> Rows(DenseMatrix matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(i => matrix.Row(i).ToArray())];

    /// <summary>A matrix of its own with the same entries, row by row.</summary>
    public static DenseMatrix Copy(DenseMatrix matrix)
    {
        DenseMatrix copy = new(matrix.Rows, matrix.Columns);
        Add(copy, 1, matrix);
        return copy;
    }

    /// <summary>sum += scale · matrix.</summary>
    public static void Add(DenseMatrix sum, double scale, DenseMatrix matrix)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            if (matrix.ColumnStride == 1)
            {
                Dense.AddScaled(sum.Row(i), scale, matrix.Row(i));
                continue;
            }

            for (int j = 0; j < matrix.Columns; j++)
            {
                sum[i, j] += scale * matrix[i, j];
            }
        }
    }

    public static void AddToDiagonal(DenseMatrix matrix, double value)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            matrix[i, i] += value;
        }
    }

    /// <summary>Mᵀ v.</summary>
    public static double[] TransposedTimes(this DenseMatrix matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[matrix.Columns];
        for (int i = 0; i < matrix.Rows; i++)
        {
            if (vector[i] != 0)
            {
                Dense.AddScaled(product, vector[i], matrix.Row(i));
            }
        }

        return product;
    }

    /// <summary>The Cholesky factor of M Mᵀ, whose diagonal is raised by as little as lets it factor.</summary>
    public static DenseMatrix GramFactor(DenseMatrix matrix)
    {
        DenseMatrix gram = new(matrix.Rows, matrix.Rows);
        Dense.AddProduct(gram, 1, matrix, matrix.Transposed, upper: true);
        for (double shift = 1e-15; shift < 1; shift *= 100)
        {
            var factor = Copy(gram);
            for (int i = 0; i < gram.Rows; i++)
            {
                factor[i, i] = gram[i, i] > 0 ? gram[i, i] * (1 + shift) : 1;
            }

            if (Dense.Cholesky(factor))
            {
                return factor;
            }
        }

        throw new NoProgramException("The model's numbers are too far apart for floating point. Choose other units.", isFinal: true);
    }

    /// <summary>(UᵀU)⁻¹ v for a Cholesky factor U.</summary>
    public static double[] Solved(DenseMatrix factor, double[] vector)
    {
        double[] solution = [.. vector];
        Dense.Solve(factor, solution);
        return solution;
    }

    /// <summary>A T for which the rows of T M are orthonormal. The second pass takes off what rounding left in the first.</summary>
    public static DenseMatrix Whitening(DenseMatrix matrix)
    {
        var whitening = DenseMatrix.Identity(matrix.Rows);
        Dense.SolveTransposed(GramFactor(matrix), whitening);
        Dense.SolveTransposed(GramFactor(Dense.Multiply(whitening, matrix)), whitening);
        return whitening;
    }
}
