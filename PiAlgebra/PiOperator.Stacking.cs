namespace PieGain.PiAlgebra;

// Operators as block matrices.
public sealed partial class PiOperator
{
    /// <summary>[P; Q; …]: one above the other.</summary>
    /// <exception cref="ArgumentException">There is none, or their sources differ.</exception>
    public static PiOperator Stack(params IReadOnlyList<PiOperator> parts) => Join(parts, down: true, across: false);

    /// <summary>[P Q …]: side by side.</summary>
    /// <exception cref="ArgumentException">There is none, or their targets differ.</exception>
    public static PiOperator SideBySide(params IReadOnlyList<PiOperator> parts) => Join(parts, down: false, across: true);

    /// <summary>diag(P, Q, …).</summary>
    /// <exception cref="ArgumentException">There is none, or their rectangles differ.</exception>
    public static PiOperator BlockDiagonal(params IReadOnlyList<PiOperator> parts) => Join(parts, down: true, across: true);

    /// <summary>One row.</summary>
    public PiOperator Row(int row) => Rows(row..(row + 1));

    /// <summary>One column.</summary>
    public PiOperator Column(int column) => Columns(column..(column + 1));

    /// <summary>A run of rows.</summary>
    public PiOperator Rows(Range rows) => new(Target[rows], Source, (row, column) => this[rows.Start.GetOffset(Target.Count) + row, column]);

    /// <summary>A run of columns.</summary>
    public PiOperator Columns(Range columns) => new(Target, Source[columns], (row, column) => this[row, columns.Start.GetOffset(Source.Count) + column]);

    /// <summary>The listed rows, in that order.</summary>
    public PiOperator Rows(IReadOnlyList<int> rows) => new(Target.Pick(rows), Source, (row, column) => this[rows[row], column]);

    /// <summary>The listed columns, in that order.</summary>
    public PiOperator Columns(IReadOnlyList<int> columns) => new(Target, Source.Pick(columns), (row, column) => this[row, columns[column]]);

    /// <summary>[P; Q; …] on a known source, so that there may be none.</summary>
    internal static PiOperator Stack(Space source, IReadOnlyList<PiOperator> parts) => Stack([Zero(source[..0], source), .. parts]);

    private static PiOperator Join(IReadOnlyList<PiOperator> parts, bool down, bool across)
    {
        if (parts.Count == 0)
        {
            throw new ArgumentException("There is no operator to join.", nameof(parts));
        }

        Space target = parts[0].Target, source = parts[0].Source;
        for (int k = 1; k < parts.Count; k++)
        {
            Space rows = parts[k].Target, columns = parts[k].Source;
            target = down ? target.Concat(rows) : rows == target ? target
                : throw new ArgumentException($"Cannot set side by side: operator 0 maps to {Contrast(target, rows)}, but operator {k} to {Contrast(rows, target)}.");
            source = across ? source.Concat(columns) : columns == source ? source
                : throw new ArgumentException($"Cannot stack: operator 0 acts on {Contrast(source, columns)}, but operator {k} on {Contrast(columns, source)}.");
        }

        var joined = Zero(target, source);
        int top = 0, left = 0;
        foreach (var part in parts)
        {
            for (int row = 0; row < part.Target.Count; row++)
            {
                Array.Copy(part._blocks, row * part.Source.Count, joined._blocks, ((top + row) * source.Count) + left, part.Source.Count);
            }

            top += down ? part.Target.Count : 0;
            left += across ? part.Source.Count : 0;
        }

        return joined;
    }
}
