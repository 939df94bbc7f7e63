namespace PieGain.Lpi.LegendreCone;

/// <summary>
/// Some rows of a matrix and the columns in which they are not zero. A mirror, or each further state, leaves most of it empty.
/// </summary>
internal sealed record MatrixPart(int[] Rows, int[] Columns, DenseMatrix Values)
{
    /// <summary>A part with fewer rows and columns than this, together, is not worth a product of its own.</summary>
    private const int Smallest = 48;

    /// <summary>Parts that share no row and no column. Together they hold all that is not zero.</summary>
    public static List<MatrixPart> AllOf(DenseMatrix matrix)
    {
        // The rows are numbered first, and then the columns.
        Partition classes = new(matrix.Rows + matrix.Columns);
        for (int row = 0; row < matrix.Rows; row++)
        {
            for (int column = 0; column < matrix.Columns; column++)
            {
                if (matrix[row, column] != 0)
                {
                    classes.Join(row, matrix.Rows + column);
                }
            }
        }

        List<MatrixPart> parts = [];
        foreach (var members in Gathered(classes.Classes().Where(members => members.Length > 1)))
        {
            int[] rows = Array.FindAll(members, member => member < matrix.Rows);
            int[] columns = [.. members.Where(member => member >= matrix.Rows).Select(member => member - matrix.Rows)];
            parts.Add(new(rows, columns, Taken(matrix, rows, columns)));
        }

        return parts;
    }

    /// <summary>sum += factor · Lᵀ M R, where L and R are the matrices that have just these parts.</summary>
    public static void AddProduct(DenseMatrix sum, double factor, MatrixPart left, DenseMatrix middle, MatrixPart right)
    {
        var between = Taken(middle, left.Rows, right.Rows);
        if (!between.Data.AsSpan().ContainsAnyExcept(0))
        {
            return;
        }

        var product = Dense.Multiply(left.Values.Transposed, Dense.Multiply(between, right.Values));
        for (int i = 0; i < left.Columns.Length; i++)
        {
            var from = product.Row(i);
            var to = sum.Row(left.Columns[i]);
            for (int j = 0; j < from.Length; j++)
            {
                to[right.Columns[j]] += factor * from[j];
            }
        }
    }

    /// <summary>The classes, with small ones joined to the next.</summary>
    private static IEnumerable<int[]> Gathered(IEnumerable<int[]> classes)
    {
        List<int> gathered = [];
        foreach (var members in classes)
        {
            if (gathered.Count >= Smallest)
            {
                yield return [.. gathered];
                gathered.Clear();
            }

            gathered.AddRange(members);
        }

        yield return [.. gathered];
    }

    private static DenseMatrix Taken(DenseMatrix matrix, int[] rows, int[] columns)
    {
        DenseMatrix taken = new(rows.Length, columns.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            var from = matrix.Row(rows[i]);
            var to = taken.Row(i);
            for (int j = 0; j < columns.Length; j++)
            {
                to[j] = from[columns[j]];
            }
        }

        return taken;
    }
}
