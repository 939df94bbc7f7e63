namespace PieGain.PiAlgebra;

/// <summary>An element of a space whose components are polynomials.</summary>
public sealed record PolynomialVector
{
    /// <summary>One polynomial for each component, in that component's variables.</summary>
    /// <exception cref="ArgumentException">The count is wrong, or a polynomial has a variable that its component lacks.</exception>
    public PolynomialVector(Space space, params IReadOnlyList<Polynomial> entries) => Column = entries.Count == space.Count
        ? new(space, Space.Of(space.Domain, real: 1), (row, _) =>
            Block.Of(PiOperator.Fitted(entries[row], space[row], Component.Real, "The entry"), AxisKind.FiniteRank, AxisKind.FiniteRank))
        : throw new ArgumentException($"A vector in {space} has {space.Count} entries, not {entries.Count}.", nameof(entries));

    internal PolynomialVector(PiOperator column) => Column = column;

    /// <summary>The space it lies in.</summary>
    public Space Space => Column.Target;

    /// <summary>One polynomial for each component.</summary>
    public IReadOnlyList<Polynomial> Entries => [.. Enumerable.Range(0, Space.Count).Select(i => this[i])];

    /// <summary>The operator t ↦ t · this, from ℝ.</summary>
    internal PiOperator Column { get; }

    /// <summary>One entry.</summary>
    public Polynomial this[int index] => Column[index, 0].Kernel(AxisKind.FiniteRank, AxisKind.FiniteRank);

    /// <summary>⟨this, other⟩: the sum of each component's product, integrated over its variables.</summary>
    /// <exception cref="ArgumentException">The spaces differ.</exception>
    public Rational Dot(PolynomialVector other) => Space == other.Space
        ? (Column.Adjoint * other.Column)[0, 0].Coefficient(default, default)
        : throw new ArgumentException($"No inner product joins {Space} on {Space.Domain} and {other.Space} on {other.Space.Domain}.", nameof(other));

    /// <summary>As in "(1, x*y)".</summary>
    public override string ToString() => $"({string.Join(", ", Entries)})";
}

public sealed partial class PiOperator
{
    /// <summary>P v.</summary>
    /// <exception cref="ArgumentException">The vector is not in the source.</exception>
    public PolynomialVector Apply(PolynomialVector v) => v.Space == Source
        ? new(this * v.Column)
        : throw new ArgumentException($"The operator acts on {Contrast(Source, v.Space)}, but the vector lies in {Contrast(v.Space, Source)}.", nameof(v));
}
