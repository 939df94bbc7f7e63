namespace PieGain.Lpi.LegendreCone.Local;

/// <summary>Atoms that live on one region, and the matrix of densities over them.</summary>
/// <param name="Degrees">The degrees of the part of a density that is written in Bernstein polynomials.</param>
/// <param name="Reach">The degrees of the whole density. What lies between the two is bounded by its size.</param>
/// <param name="Rewritten">The degrees of the densities that integrating by parts may add.</param>
internal sealed record Region(Component Extent, ImmutableArray<Atom> Atoms, Degrees Degrees, Degrees Reach, Degrees Rewritten)
{
    /// <summary>
    /// The Bernstein coefficients of each atom's square that are zero in every solution. The atom has no row there.
    /// </summary>
    public ImmutableHashSet<(Atom Atom, Degrees Place)> Vanishing { get; init; } = [];

    /// <summary>
    /// The weight of each atom whose square vanishes on just some whole edges. Only its moments in that weight are bounded.
    /// </summary>
    public ImmutableDictionary<Atom, Weight> Weights { get; init; } = ImmutableDictionary<Atom, Weight>.Empty;

    /// <summary>
    /// Whether the densities are split into head and tail. One that vanishes on part of an edge bounds no moment, and is not.
    /// </summary>
    public bool IsSplit { get; init; } = true;

    public IEnumerable<Degrees> Places => Bernstein.Places(Degrees);

    public Weight WeightOf(Atom atom) => Weights.GetValueOrDefault(atom, Weight.One);

    /// <summary>The atoms that have a row in a Bernstein coefficient.</summary>
    public ImmutableArray<Atom> Rows(Degrees place) =>
        Vanishing.IsEmpty ? Atoms : Atoms.RemoveAll(atom => Vanishing.Contains((atom, place)));

    public Weight BernsteinWeight(Degrees place) => new(place.X, Degrees.X - place.X, place.Y, Degrees.Y - place.Y);

    public Rational[] Coefficients(Polynomial density) => Bernstein.Coefficients(Bernstein.Truncated(density, Degrees), Degrees);

    /// <summary>The head for a density of some degrees whose moments are to reach the span's.</summary>
    public Degrees Head(Degrees span, Degrees density) => new Degrees(span.X - density.X, span.Y - density.Y).On(Extent);
}
