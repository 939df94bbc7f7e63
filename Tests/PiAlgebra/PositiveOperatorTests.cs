using FsCheck;
using FsCheck.Fluent;
using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;

namespace PieGain.Tests.PiAlgebra;

public class PositiveOperatorTests
{
    /// <summary>The rows of Z on ℝ × L2[x,y] at degree 1, as the paper defines them: a number, and then 1 and each variable for each of nine parts.</summary>
    private static readonly Piece[] Rows =
    [
        new(0, 0, 0, 0, One),
        .. (from x in Enumerable.Range(0, 3)
            from y in Enumerable.Range(0, 3)
            from monomial in new[] { One, y > 0 ? Nu : null, x > 0 ? Theta : null, Y, X }
            where monomial is not null
            select new Piece(0, 1, x, y, monomial)).Select((piece, row) => piece with { Row = row + 1 }),
    ];

    [Test]
    public void ZHasEveryMonomialOfAllNineParts()
    {
        var space = Space.Of(new(new(-1, 2), new(3, 4)), real: 1, xy: 1);
        Assert.That(PositiveOperators.Monomials(space, 1), Is.EqualTo(Z(space).Op));
    }

    // One part has 2 variables, four have 3 and four have 4; n variables have C(n + d, d) monomials.
    [TestCase(0, 9)]
    [TestCase(2, 6 + (4 * 10) + (4 * 15))]
    public void ZGrowsWithTheDegree(int degree, int rows) => Assert.That(PositiveOperators.Monomials(Space.Of(Rectangle.UnitSquare, xy: 1), degree).Target.Count, Is.EqualTo(rows));

    [Test]
    public void TheWeightsVanishOnTheEdges() =>
        Assert.That(PositiveOperators.Weights(new(new(-1, 1), new(0, 2))), Is.EqualTo(new[] { One, 1 - (X * X), Y * (2 - Y), (1 - (X * X)) * Y * (2 - Y) }));

    /// <summary>With P = GᵀG, ⟨u, Z* g P Z u⟩ is ∫ g |G Z u|². Each part is taken with the number, and "all" mixes the nine.</summary>
    [Test]
    public void AGramOperatorIsSelfAdjointAndASumOfSquares([Values("N00", "N10", "N20", "N01", "N02", "N11", "N21", "N12", "N22", "all")] string part, [Range(0, 3)] int weight)
    {
        var cases = from domain in OperatorGenerators.Domain
                    from u in OperatorGenerators.VectorOf(Space.Of(domain, real: 1, xy: 1))
                    from g in OperatorGenerators.Number.ArrayOf(Rows.Length).ArrayOf(2)
                    select (U: u, G: g);
        Prop.ForAll(cases.ToArbitrary(), c =>
        {
            var direct = Z(c.U.Space);
            int[] rows = [.. Rows.Where(piece => part == "all" || piece.Row == 0 || direct.Name(piece) == part).Select(piece => piece.Row)];
            var p = new Rational[rows.Length, rows.Length];
            for (int at = 0; at < p.Length; at++)
            {
                p[at / rows.Length, at % rows.Length] = c.G.Aggregate(Rational.Zero, (sum, row) => sum + (row[at / rows.Length] * row[at % rows.Length]));
            }

            var g = PositiveOperators.Weights(c.U.Space.Domain)[weight];
            var gram = PositiveOperators.Gram(PositiveOperators.Monomials(c.U.Space, 1).Rows(rows), p, g);
            var zu = direct.Apply(c.U.Entries);
            Polynomial[] roots = [.. c.G.Select(row => rows.Select((r, k) => row[k] * zu[r]).Aggregate((sum, term) => sum + term))];
            var form = c.U.Dot(gram.Apply(c.U));
            return gram == gram.Adjoint && form >= 0 && form == Kernels.Dot(Space.Of(c.U.Space.Domain, xy: 2), roots, [.. roots.Select(root => g * root)]);
        }).Check(Config.QuickThrowOnFailure.WithReplay(11, 13).WithMaxTest(4).WithQuietOnSuccess(true));
    }

    private static Kernels Z(Space space) => new(Space.Of(space.Domain, xy: Rows.Length), space, [.. Rows]);
}
