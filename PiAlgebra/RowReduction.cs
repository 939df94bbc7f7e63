namespace PieGain.PiAlgebra;

/// <summary>Exact Gauss–Jordan elimination of [N | I]. Each pivot comes from the earliest row that has one, so an unused row depends on earlier rows.</summary>
internal sealed class RowReduction
{
    private readonly Rational[][] _rows;
    private readonly int[] _pivotRow;
    private readonly bool[] _used;

    public RowReduction(Rational[,] matrix)
    {
        int height = matrix.GetLength(0), width = matrix.GetLength(1);
        (_rows, _pivotRow, _used) = (new Rational[height][], new int[width], new bool[height]);
        for (int row = 0; row < height; row++)
        {
            _rows[row] = new Rational[width + height];
            _rows[row][width + row] = Rational.One;
            for (int column = 0; column < width; column++)
            {
                _rows[row][column] = matrix[row, column];
            }
        }

        for (int column = 0; column < width; column++)
        {
            _pivotRow[column] = Pivot(column);
        }
    }

    /// <summary>|det N| for a square matrix; zero just when the columns are dependent.</summary>
    public Rational Volume { get; private set; } = Rational.One;

    /// <summary>The columns that depend on earlier ones.</summary>
    public IEnumerable<int> FreeColumns => Enumerable.Range(0, Width).Where(column => _pivotRow[column] < 0);

    /// <summary>For each row that depends on earlier ones, a λ with λᵀN = 0.</summary>
    public IEnumerable<Rational[]> Dependencies => _rows.Where((_, row) => !_used[row]).Select(row => row[Width..]);

    private int Width => _pivotRow.Length;

    /// <summary>An L with L N = I, for independent columns.</summary>
    public Rational[,] LeftInverse()
    {
        var inverse = new Rational[Width, _rows.Length];
        for (int column = 0; column < Width; column++)
        {
            for (int row = 0; row < _rows.Length; row++)
            {
                inverse[column, row] = _rows[_pivotRow[column]][Width + row];
            }
        }

        return inverse;
    }

    /// <summary>The z with N z = 0 that is 1 at one free column and 0 at the others.</summary>
    public Rational[] NullVector(int free) =>
        [.. Enumerable.Range(0, Width).Select(column => column == free ? Rational.One : _pivotRow[column] < 0 ? Rational.Zero : -_rows[_pivotRow[column]][free])];

    private int Pivot(int column)
    {
        int pivot = 0;
        while (pivot < _rows.Length && (_used[pivot] || _rows[pivot][column].IsZero))
        {
            pivot++;
        }

        if (pivot == _rows.Length)
        {
            Volume = Rational.Zero;
            return -1;
        }

        var lead = _rows[pivot];
        var divisor = lead[column];
        (_used[pivot], Volume) = (true, Volume * divisor.Abs());
        for (int k = column; k < lead.Length; k++)
        {
            lead[k] = lead[k].IsZero ? lead[k] : lead[k] / divisor;
        }

        foreach (var row in _rows)
        {
            var factor = row == lead ? Rational.Zero : row[column];
            for (int k = column; !factor.IsZero && k < lead.Length; k++)
            {
                row[k] = lead[k].IsZero ? row[k] : row[k] - (factor * lead[k]);
            }
        }

        return pivot;
    }
}
