namespace PieGain.PiAlgebra;

/// <summary>
/// An immutable partial integral operator with polynomial kernels between two spaces on one rectangle: the paper's class 0112,
/// which holds its other classes. All arithmetic is exact, and two operators are equal just when they act alike.
/// </summary>
public sealed partial class PiOperator : IEquatable<PiOperator>
{
    private readonly Block[] _blocks;

    /// <summary>The caller sees that each block fits its row and column: along an axis where either is a point, only finite rank, with no power on that side.</summary>
    internal PiOperator(Space target, Space source, Func<int, int, Block> block)
    {
        if (target.Domain != source.Domain)
        {
            throw new ArgumentException($"An operator has one rectangle, but the source is on {source.Domain} and the target on {target.Domain}.");
        }

        (Target, Source, _blocks) = (target, source, new Block[target.Count * source.Count]);
        for (int at = 0; at < _blocks.Length; at++)
        {
            _blocks[at] = block(at / source.Count, at % source.Count);
        }
    }

    /// <summary>The space it acts on: one component a column.</summary>
    public Space Source { get; }

    /// <summary>The space it maps to: one component a row.</summary>
    public Space Target { get; }

    /// <summary>The rectangle.</summary>
    public Rectangle Domain => Source.Domain;

    /// <summary>Whether this is 0.</summary>
    public bool IsZero => Array.TrueForAll(_blocks, block => block.IsZero);

    /// <summary>Whether its range has finite dimension.</summary>
    public bool IsFiniteRank => Array.TrueForAll(_blocks, block => block.IsFiniteRank);

    internal Block this[int row, int column] => _blocks[(row * Source.Count) + column];

    /// <summary>Whether the spaces and the kernels are the same.</summary>
    public static bool operator ==(PiOperator? left, PiOperator? right) => Equals(left, right);

    /// <summary>Whether a space or a kernel differs.</summary>
    public static bool operator !=(PiOperator? left, PiOperator? right) => !Equals(left, right);

    /// <summary>0 from source to target.</summary>
    public static PiOperator Zero(Space target, Space source) => new(target, source, (_, _) => Block.Zero);

    /// <summary>I.</summary>
    public static PiOperator Identity(Space space) => Multiplier(space, Polynomial.One);

    /// <summary>Multiplies every component by one polynomial.</summary>
    /// <exception cref="ArgumentException">The polynomial has a variable that a component lacks.</exception>
    public static PiOperator Multiplier(Space space, Polynomial factor) =>
        new(space, space, (row, column) => row == column ? MultiplierBlock(space[row], space[row], factor) : Block.Zero);

    /// <summary>The paper's M[N]: multiplies by a matrix of polynomials in x and y. A row may have variables that its column lacks.</summary>
    /// <exception cref="ArgumentException">The matrix has the wrong size, or an entry does not fit its row and column.</exception>
    public static PiOperator Multiplier(Space target, Space source, Polynomial[,] matrix) =>
        OfMatrix(target, source, matrix, (row, column) => MultiplierBlock(target[row], source[column], matrix[row, column]));

    /// <summary>Multiplies by a matrix of numbers.</summary>
    /// <exception cref="ArgumentException">The matrix has the wrong size, or an entry joins a column to a row that lacks one of its variables.</exception>
    public static PiOperator Multiplier(Space target, Space source, Rational[,] matrix) => OfMatrix(target, source, matrix, (row, column) =>
        matrix[row, column].IsZero ? Block.Zero : Block.Of(UnitTerm(target[row], source[column]) with { Coefficient = matrix[row, column] }));

    /// <summary>v ↦ ∫ K(x, y, θ, ν) v(θ, ν), over all the variables of each column. A kernel has x and y where its row has them, and θ and ν where its column has x and y.</summary>
    /// <exception cref="ArgumentException">The matrix has the wrong size, or a kernel has a variable that its row or column lacks.</exception>
    public static PiOperator FiniteRank(Space target, Space source, Polynomial[,] kernels) => OfMatrix(target, source, kernels, (row, column) =>
        Block.Of(Fitted(kernels[row, column], target[row], source[column], "The kernel"), AxisKind.FiniteRank, AxisKind.FiniteRank));

    /// <inheritdoc/>
    public bool Equals(PiOperator? other)
    {
        bool same = other is not null && Source == other.Source && Target == other.Target;
        for (int at = 0; same && at < _blocks.Length; at++)
        {
            same = _blocks[at].SameAs(other!._blocks[at]);
        }

        return same;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PiOperator);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        _blocks.Aggregate(HashCode.Combine(Source, Target), (hash, b) => HashCode.Combine(hash, b.XCount, b.Denominator, b.IsZero ? 0 : b.Numerator(0, 0)));

    /// <summary>The polynomial, if it has x and y only where outer does, and θ and ν only where inner has x and y.</summary>
    internal static Polynomial Fitted(Polynomial p, Component outer, Component inner, string what)
    {
        foreach (var (m, _) in p.Terms)
        {
            string? stray = m.X > 0 && !outer.Has(Axis.X) ? "x" : m.Y > 0 && !outer.Has(Axis.Y) ? "y"
                : m.Theta > 0 && !inner.Has(Axis.X) ? "θ" : m.Nu > 0 && !inner.Has(Axis.Y) ? "ν" : null;
            if (stray is not null)
            {
                throw new ArgumentException($"{what} {p} cannot depend on {stray}: it maps to {outer.Name()} and integrates over {(inner == Component.Real ? "nothing" : inner.Name())}.");
            }
        }

        return p;
    }

    /// <summary>The term of v ↦ v, from a component to one with at least its variables.</summary>
    internal static BlockTerm UnitTerm(Component target, Component source) => (source & ~target) == 0
        ? new(new(source.Has(Axis.X) ? AxisKind.Multiplier : AxisKind.FiniteRank, 0, 0), new(source.Has(Axis.Y) ? AxisKind.Multiplier : AxisKind.FiniteRank, 0, 0), 1)
        : throw new ArgumentException($"No multiplier maps {source.Name()} to {target.Name()}; that takes an integral.");

    private static Block MultiplierBlock(Component target, Component source, Polynomial factor)
    {
        if (factor.IsZero)
        {
            return Block.Zero;
        }

        var unit = UnitTerm(target, source);
        return Block.Of(Fitted(factor, target, Component.Real, "The multiplier"), unit.X.Kind, unit.Y.Kind);
    }

    private static PiOperator OfMatrix(Space target, Space source, Array matrix, Func<int, int, Block> block) =>
        matrix.GetLength(0) == target.Count && matrix.GetLength(1) == source.Count
            ? new(target, source, block)
            : throw new ArgumentException($"An operator {source} → {target} takes a {target.Count}×{source.Count} matrix, not {matrix.GetLength(0)}×{matrix.GetLength(1)}.");
}
