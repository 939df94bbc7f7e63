using PieGain.PiAlgebra;

namespace PieGain.Tests.PiAlgebra;

/// <summary>One term of one of the paper's parameters. A part is 0 for a multiplier, 1 for ∫_a^x and 2 for ∫_x^b.</summary>
public sealed record Piece(int Row, int Column, int XPart, int YPart, Polynomial Kernel);

/// <summary>An operator as the paper defines it, applied by plain polynomial integration. It shares no rule with the algebra.</summary>
public sealed record Kernels(Space Target, Space Source, ImmutableArray<Piece> Pieces)
{
    public PiOperator Op => PiOperator.FromParameters(Target, Source, Pieces.Select(piece => (Name(piece), Matrix(piece))));

    public static bool Extends(Component component, Axis axis) => component == Component.L2XY || component == (axis == Axis.X ? Component.L2X : Component.L2Y);

    /// <summary>⟨u, v⟩.</summary>
    public static Rational Dot(Space space, IReadOnlyList<Polynomial> u, IReadOnlyList<Polynomial> v) => Enumerable.Range(0, space.Count).Aggregate(Rational.Zero, (sum, i) =>
    {
        var product = u[i] * v[i];
        product = Extends(space[i], Axis.X) ? product.Integral(Variable.X, space.Domain.X.Lower, space.Domain.X.Upper) : product;
        return sum + (Extends(space[i], Axis.Y) ? product.Integral(Variable.Y, space.Domain.Y.Lower, space.Domain.Y.Upper) : product).ConstantTerm;
    });

    public IReadOnlyList<Polynomial> Apply(IReadOnlyList<Polynomial> v) =>
        [.. Enumerable.Range(0, Target.Count).Select(row => Pieces.Where(piece => piece.Row == row).Aggregate(Polynomial.Zero, (sum, piece) => sum + Apply(piece, v[piece.Column])))];

    public string Name(Piece piece)
    {
        Component row = Target[piece.Row], column = Source[piece.Column];
        int axes = Enum.GetValues<Axis>().Count(axis => Extends(row, axis) && Extends(column, axis));
        return axes == 2 ? $"N{piece.XPart}{piece.YPart}"
            : $"{(row == Component.L2XY || column == Component.L2XY ? "C" : "B")}{(int)row}{(int)column}{(axes == 1 ? $".{piece.XPart + piece.YPart}" : "")}";
    }

    public bool Multiplies(Piece piece, Axis axis) => Extends(Target[piece.Row], axis) && Extends(Source[piece.Column], axis) && (axis == Axis.X ? piece.XPart : piece.YPart) == 0;

    /// <summary>Each operator with one piece fewer.</summary>
    public IEnumerable<Kernels> Shrink() => Pieces.Select((_, k) => this with { Pieces = Pieces.RemoveAt(k) });

    public override string ToString() => $"{Source} → {Target} on {Source.Domain}: {string.Join("; ", Pieces.Select(p => $"{Name(p)}[{p.Row}, {p.Column}] = {p.Kernel}"))}";

    private Polynomial Apply(Piece piece, Polynomial v)
    {
        v = piece.XPart > 0 ? v.Substitute(Variable.X, Polynomial.Theta) : v;
        v = piece.YPart > 0 ? v.Substitute(Variable.Y, Polynomial.Nu) : v;
        return Integrate(Integrate(piece.Kernel * v, piece, Axis.X, piece.XPart, Variable.X, Variable.Theta), piece, Axis.Y, piece.YPart, Variable.Y, Variable.Nu);
    }

    private Polynomial Integrate(Polynomial p, Piece piece, Axis axis, int part, Variable outer, Variable inner)
    {
        var interval = Source.Domain.Along(axis);
        return part == 1 ? p.Integral(inner, interval.Lower, Polynomial.Of(outer))
            : part == 2 ? p.Integral(inner, Polynomial.Of(outer), interval.Upper)
            : Extends(Source[piece.Column], axis) && !Extends(Target[piece.Row], axis) ? p.Integral(outer, interval.Lower, interval.Upper)
            : p;
    }

    private Polynomial[,] Matrix(Piece piece)
    {
        static int Alike(Space space, int index, int before) => Enumerable.Range(0, before).Count(i => space[i] == space[index]);
        var matrix = new Polynomial[Alike(Target, piece.Row, Target.Count), Alike(Source, piece.Column, Source.Count)];
        for (int at = 0; at < matrix.Length; at++)
        {
            matrix[at / matrix.GetLength(1), at % matrix.GetLength(1)] = Polynomial.Zero;
        }

        matrix[Alike(Target, piece.Row, piece.Row), Alike(Source, piece.Column, piece.Column)] = piece.Kernel;
        return matrix;
    }
}
