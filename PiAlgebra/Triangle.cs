namespace PieGain.PiAlgebra;

/// <summary>The lower triangle of a matrix: row i has i + 1 entries. So it is square, and symmetric when read as such.</summary>
internal sealed record Triangle(ImmutableArray<ImmutableArray<Rational>> Rows)
{
    public int Size => Rows.Length;

    public Rational this[int i, int j] => Rows[Math.Max(i, j)][Math.Min(i, j)];

    public static Triangle Of(int size, Func<int, int, Rational> entry) =>
        new([.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, i + 1).Select(j => entry(i, j)).ToImmutableArray())]);
}
