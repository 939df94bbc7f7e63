namespace PieGain.Sdp;

/// <summary>The entry at (Row, Column) and at (Column, Row) of a symmetric matrix, counted from 0. Entries at one place add up.</summary>
internal readonly record struct SdpEntry(int Row, int Column, double Value)
{
    /// <summary>The symmetric matrix that has these entries.</summary>
    public static DenseMatrix Matrix(ImmutableArray<SdpEntry> entries, int size)
    {
        DenseMatrix matrix = new(size, size);
        foreach (var (row, column, value) in entries)
        {
            matrix[column, row] = matrix[row, column] += value;
        }

        return matrix;
    }

    /// <summary>Appends the entries of a square matrix's symmetric part that are not zero.</summary>
    public static void AddSymmetricPart(List<SdpEntry> entries, DenseMatrix matrix)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var column = row; column < matrix.Rows; column++)
            {
                var value = (matrix[row, column] + matrix[column, row]) / 2;
                if (value != 0)
                {
                    entries.Add(new(row, column, value));
                }
            }
        }
    }
}

/// <summary>Value · (a bᵀ + b aᵀ), where a and b are the block's vectors number First and Second.</summary>
internal readonly record struct SdpProduct(int First, int Second, double Value);

/// <summary>A variable's matrix in one block: the sum of its entries and its products.</summary>
internal sealed record SdpCoefficient(int Variable, ImmutableArray<SdpEntry> Entries, ImmutableArray<SdpProduct> Products);

/// <summary>The inequality Constant + Σ y[Variable] · Coefficient ⪰ 0. A variable has at most one coefficient in a block.</summary>
/// <param name="Vectors">Vectors of length <paramref name="Size"/>, from which matrices of low rank are built.</param>
internal sealed record SdpBlock(
    int Size,
    ImmutableArray<SdpEntry> Constant,
    ImmutableArray<SdpCoefficient> Coefficients,
    ImmutableArray<ImmutableArray<double>> Vectors)
{
    /// <summary>Whether the other blocks are likely to imply this one.</summary>
    public bool IsLikelySlack { get; init; }
}

/// <summary>
/// Minimise costᵀy over free y, with every block F0 + Σ yᵢ Fᵢ ⪰ 0. Its dual maximises −tr(F0 X) over X ⪰ 0 with tr(Fᵢ X) = costᵢ,
/// which is the form for a program of equations.
/// </summary>
internal sealed record SdpProgram(ImmutableArray<double> Cost, ImmutableArray<SdpBlock> Blocks)
{
    /// <summary>
    /// The cost that the caller compares the optimum with, if any. A solver may stop at a feasible point once its duality gap
    /// is small beside that point's distance from this cost.
    /// </summary>
    public double? Benchmark { get; init; }

    /// <summary>
    /// Whether the benchmark is only a guess at the optimum. A point below it then shows that the guess was wrong, and is no
    /// reason to stop.
    /// </summary>
    public bool BenchmarkIsGuess { get; init; }

    /// <summary>About the Frobenius norm of each variable's matrices: their terms are taken for orthogonal.</summary>
    public double[] VariableNorms()
    {
        var squares = new double[Cost.Length];
        foreach (var block in Blocks)
        {
            var lengths = new double[block.Vectors.Length];
            for (var k = 0; k < lengths.Length; k++)
            {
                lengths[k] = Dense.Dot(block.Vectors[k].AsSpan(), block.Vectors[k].AsSpan());
            }

            foreach (var (variable, entries, products) in block.Coefficients)
            {
                foreach (var (row, column, value) in entries)
                {
                    squares[variable] += (row == column ? 1 : 2) * value * value;
                }

                foreach (var (first, second, value) in products)
                {
                    squares[variable] += 2 * value * value * lengths[first] * lengths[second];
                }
            }
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }
}
