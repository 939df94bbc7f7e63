using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>Atoms that live on one region, with the degrees of their density in x and y.</summary>
internal sealed record Region(ImmutableArray<Atom> Atoms, int DegreeX, int DegreeY)
{
    /// <summary>
    /// The Bernstein coefficients of the diagonal that are zero in every solution, as where a speed vanishes on part of an edge.
    /// Such a density bounds no moment, so it is not split into head and tail.
    /// </summary>
    public ImmutableHashSet<Moment> Vanishing { get; init; } = [];

    public bool IsSplit => Vanishing.IsEmpty;

    /// <summary>The powers of the density's monomials, which also number its Bernstein coefficients.</summary>
    public IEnumerable<Monomial> Powers => from i in Enumerable.Range(0, DegreeX + 1) from j in Enumerable.Range(0, DegreeY + 1) select new Monomial(i, j);

    /// <summary>Each pair of atoms once.</summary>
    public IEnumerable<AtomPair> Pairs => Atoms.SelectMany((a, k) => Atoms.Take(k + 1).Select(b => new AtomPair(a, b)));

    public static long Binomial(int n, int k) => k == 0 ? 1 : k > n ? 0 : Binomial(n - 1, k - 1) * n / k;

    /// <summary>The coefficient of a monomial on the Bernstein polynomial number at: x^a = Σ C(i, a) / C(D, a) · B_i.</summary>
    public Rational Bernstein(Monomial monomial, Monomial at) =>
        (Rational)Binomial(at.X, monomial.X) / Binomial(DegreeX, monomial.X) * Binomial(at.Y, monomial.Y) / Binomial(DegreeY, monomial.Y);

    public Rational Bernstein(Polynomial density, Monomial at) => density.Terms.Aggregate(Rational.Zero, (sum, term) => sum + (term.Value * Bernstein(term.Key, at)));

    /// <summary>The atoms that have a row in a Bernstein coefficient.</summary>
    public ImmutableArray<Atom> Rows(Monomial at) => IsSplit ? Atoms : [.. Atoms.Where(atom => !Vanishing.Contains(new(atom, at.X, at.Y)))];
}

/// <summary>An entry of a symmetric matrix over atoms. A does not come before B in their region.</summary>
internal sealed record AtomPair(Atom A, Atom B)
{
    /// <summary>How often the entry stands in the matrix.</summary>
    public int Count => A == B ? 1 : 2;
}
