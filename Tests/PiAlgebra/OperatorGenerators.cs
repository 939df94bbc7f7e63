using FsCheck;
using FsCheck.Fluent;
using PieGain.PiAlgebra;

namespace PieGain.Tests.PiAlgebra;

/// <summary>Operators that fit together as P (Q + Q2) R, with a vector U in Q's source and V in Q's target.</summary>
public sealed record Chain(Kernels P, Kernels Q, Kernels Q2, Kernels R, PolynomialVector U, PolynomialVector V)
{
    public IEnumerable<Chain> Shrink() =>
        [.. P.Shrink().Select(p => this with { P = p }), .. Q.Shrink().Select(q => this with { Q = q }), .. Q2.Shrink().Select(q => this with { Q2 = q }), .. R.Shrink().Select(r => this with { R = r })];

    /// <summary>The parameters in P and Q, and the kinds of term that meet on each axis in their product.</summary>
    public IEnumerable<string> Labels() => P.Pieces.Select(P.Name).Concat(Q.Pieces.Select(Q.Name)).Concat(
        from left in P.Pieces
        join right in Q.Pieces on left.Column equals right.Row
        from axis in Enum.GetValues<Axis>()
        select $"{axis}: {Kind(P, left, axis)} ∘ {Kind(Q, right, axis)}").Distinct();

    private static string Kind(Kernels op, Piece piece, Axis axis) => (Kernels.Extends(op.Target[piece.Row], axis), Kernels.Extends(op.Source[piece.Column], axis), axis == Axis.X ? piece.XPart : piece.YPart) switch
    {
        (false, false, _) => "number",
        (true, false, _) => "polynomial",
        (false, true, _) => "functional",
        (_, _, 0) => "multiplier",
        (_, _, 1) => "below",
        _ => "above",
    };
}

/// <summary>An operator whose every row has a derivative along an axis, and a vector in its source.</summary>
public sealed record SmoothCase(Kernels P, Axis Axis, PolynomialVector U);

/// <summary>A 011 operator: (I + Lower)(I + Upper) + FiniteRank, where the first two are strictly triangular and so leave a polynomial inverse.</summary>
public sealed record SquareCase(Kernels Lower, Kernels Upper, Kernels FiniteRank);

/// <summary>Random rectangles, spaces and polynomial kernels.</summary>
public static class OperatorGenerators
{
    /// <summary>Mutation testing runs the laws hundreds of times and reads no counterexample, so it takes fewer cases and does not shrink.</summary>
    public static bool IsMutationRun { get; } = Environment.GetEnvironmentVariable("PIEGAIN_MUTATION") is not null;

    public static Gen<Rational> Number { get; } = from n in Gen.Elements(-7, -3, -2, -1, 1, 2, 4, 5) from d in Gen.Choose(1, 3) select new Rational(n, d);

    public static Gen<Rectangle> Domain { get; } =
        from a in Gen.OneOf(Number, Gen.Constant(Rational.Zero)) from c in Number from width in Number from height in Number select new Rectangle(new(a, a + width.Abs()), new(c, c + height.Abs()));

    public static Arbitrary<Chain> Chains() => Arb.From(
        from domain in Domain
        from spaces in SpaceOf(domain, Enum.GetValues<Component>()).ArrayOf(4)
        from p in KernelsOf(spaces[0], spaces[1])
        from q in KernelsOf(spaces[1], spaces[2]).ArrayOf(2)
        from r in KernelsOf(spaces[2], spaces[3])
        from u in VectorOf(spaces[2])
        from v in VectorOf(spaces[1])
        select new Chain(p, q[0], q[1], r, u, v),
        chain => IsMutationRun ? [] : chain.Shrink());

    public static Arbitrary<SmoothCase> SmoothCases() => Arb.From(
        from domain in Domain
        from axis in Gen.Elements(Axis.X, Axis.Y)
        from target in SpaceOf(domain, [axis == Axis.X ? Component.L2X : Component.L2Y, Component.L2XY])
        from source in SpaceOf(domain, Enum.GetValues<Component>())
        from p in KernelsOf(target, source)
        from u in VectorOf(source)
        select new SmoothCase(p with { Pieces = p.Pieces.RemoveAll(piece => p.Multiplies(piece, axis)) }, axis, u),
        c => IsMutationRun ? [] : c.P.Shrink().Select(p => c with { P = p }));

    public static Arbitrary<SquareCase> SquareCases() => Arb.From(
        from domain in Domain
        from counts in Gen.Choose(0, 2).ArrayOf(3)
        let space = Space.Of(domain, counts[0], counts[1], counts[2] + (counts.Sum() == 0 ? 1 : 0))
        from parts in KernelsOf(space, space).ArrayOf(2)
        let alike = parts[0].Pieces.RemoveAll(piece => space[piece.Row] != space[piece.Column])
        let finite = parts[1].Pieces.Where(piece => !parts[1].Multiplies(piece, Axis.X) && !parts[1].Multiplies(piece, Axis.Y))
        select new SquareCase(
            parts[0] with { Pieces = alike.RemoveAll(piece => piece.Row <= piece.Column) },
            parts[0] with { Pieces = alike.RemoveAll(piece => piece.Row >= piece.Column || piece.XPart + piece.YPart > 0) },
            parts[1] with { Pieces = [.. finite.SelectMany(IEnumerable<Piece> (piece) => piece.XPart + piece.YPart == 0 ? [piece] : [piece, piece with { XPart = 2 * piece.XPart % 3, YPart = 2 * piece.YPart % 3 }])] }),
        c => IsMutationRun ? [] : [.. c.Lower.Shrink().Select(k => c with { Lower = k }), .. c.Upper.Shrink().Select(k => c with { Upper = k }), .. c.FiniteRank.Pieces.IsEmpty ? [] : new[] { c with { FiniteRank = c.FiniteRank with { Pieces = [] } } }]);

    public static Gen<PolynomialVector> VectorOf(Space space) =>
        Gen.CollectToArray(Enumerable.Range(0, space.Count), i => PolynomialIn(Kernels.Extends(space[i], Axis.X), Kernels.Extends(space[i], Axis.Y), false, false, 3)).Select(entries => new PolynomialVector(space, entries));

    public static Gen<Polynomial> PolynomialIn(bool x, bool y, bool theta, bool nu, int terms) =>
        (from coefficient in Number from p in Gen.Choose(0, 2).ArrayOf(4) select (new Monomial(x ? p[0] : 0, y ? p[1] : 0, theta ? p[2] : 0, nu ? p[3] : 0), coefficient))
            .ArrayOf(terms).Select(Polynomial.Sum);

    private static Gen<Space> SpaceOf(Rectangle domain, Component[] kinds) => from count in Gen.Choose(1, 3) from components in Gen.Elements(kinds).ArrayOf(count) select new Space(domain, components);

    private static Gen<Kernels> KernelsOf(Space target, Space source) =>
        (from row in Gen.Choose(0, target.Count - 1)
         from column in Gen.Choose(0, source.Count - 1)
         from x in Gen.Choose(0, Kernels.Extends(target[row], Axis.X) && Kernels.Extends(source[column], Axis.X) ? 2 : 0)
         from y in Gen.Choose(0, Kernels.Extends(target[row], Axis.Y) && Kernels.Extends(source[column], Axis.Y) ? 2 : 0)
         from kernel in PolynomialIn(Kernels.Extends(target[row] | source[column], Axis.X), Kernels.Extends(target[row] | source[column], Axis.Y), x > 0, y > 0, 2)
         select new Piece(row, column, x, y, kernel)).ArrayOf(Math.Min(2 * target.Count * source.Count, 16)).Select(pieces => new Kernels(target, source, [.. pieces]));
}
