using PieGain.Lpi.Search;

namespace PieGain.Lpi.LegendreCone.Local;

/// <summary>
/// Lists the unknowns of a local match.
/// Densities are in the powers of 2x − 1 and 2y − 1, which are well conditioned and even or odd.
/// </summary>
/// <param name="density">The degrees of the storage's density p.</param>
/// <param name="storageFactor">The c in −Q = supply + c·V − dV/dt.</param>
internal sealed class Unknowns(Problem problem, ImmutableArray<Side> sides, DensityDegrees density, Rational storageFactor)
{
    private readonly Structure _structure = problem.Structure;
    private readonly AtomChoice _choice = problem.Choices[0];

    /// <summary>With the storage last, the solutions that need none come out on their own, and each touches few atoms.</summary>
    public ImmutableArray<Unknown> All()
    {
        List<Unknown> all = [.. Rewritings(), .. StorageDensities(), .. Stiffnesses()];
        if (problem.IsDriven)
        {
            all.Add(Supply());
        }

        return [.. all];
    }

    /// <summary>The lower triangle of a matrix over atoms, row by row.</summary>
    private static IEnumerable<AtomPair> Pairs(IReadOnlyList<Atom> atoms) =>
        from row in Enumerable.Range(0, atoms.Count)
        from column in Enumerable.Range(0, row + 1)
        select new AtomPair(atoms[row], atoms[column]);

    private static bool IsTrace(Atom atom) => atom.X != Place.Free || atom.Y != Place.Free;

    private IEnumerable<Unknown> Rewritings()
    {
        foreach (var (index, side) in sides.Index())
        {
            foreach (var region in side.Regions.Reverse())
            {
                bool isEdge = _structure.HasPlate && region.Extent != Component.L2XY;
                bool IsRewritten(AtomPair pair) => index == Side.OfStorage ? isEdge && IsTrace(pair.A) : IsFree(pair, isEdge);
                var pairs = Pairs(region.Atoms).Where(IsRewritten);
                foreach (var (pair, g) in Basis([.. pairs], _ => region.Rewritten))
                {
                    Densities densities = new();
                    densities.Add(pair, g);
                    yield return new(Role.Rewriting, null, [Part(index, [], densities)]);
                }
            }
        }
    }

    /// <summary>Whether integrating by parts can change an entry of S.</summary>
    private bool IsFree(AtomPair pair, bool isEdge)
    {
        var (a, b) = (pair.A, pair.B);
        if (a.Signal != Signal.State || b.Signal != Signal.State)
        {
            return isEdge || (a == b && a.IsSpread);
        }

        if (!isEdge)
        {
            return _structure.Group(a.Index) == _structure.Group(b.Index);
        }

        bool areOfPlates = _structure.Extents[a.Index] == Component.L2XY && _structure.Extents[b.Index] == Component.L2XY;
        return !areOfPlates || _structure.MeetOnEdges(a.Index, b.Index);
    }

    private IEnumerable<Unknown> StorageDensities()
    {
        var setting = sides[Side.OfStorage].Setting;

        // A number's square is a mode like any other, unless its rate holds a value at an end that only a density can cancel.
        bool ReadsAnEnd(int state) =>
            _structure.Rates.Any(part => part.State == state && (part.Term.IsTraceIn(Axis.X) || part.Term.IsTraceIn(Axis.Y)));
        bool IsLocal(AtomPair pair) => setting.Region(pair.A) == Component.Real
            ? pair.A == pair.B && ReadsAnEnd(pair.A.Index)
            : _structure.Group(pair.A.Index) == _structure.Group(pair.B.Index);

        var pairs = _choice.Stored.GroupBy(setting.Region).SelectMany(atoms => Pairs([.. atoms])).Where(IsLocal);
        foreach (var (pair, g) in Basis([.. pairs], pair => density.Of(pair).On(setting.Region(pair.A))))
        {
            // −d/dt ∫ a p b = −∫ a p (db/dt) − ∫ b p (da/dt).
            Density stored = new(pair.A, g * pair.Count, pair.B);
            yield return Stored(Role.Density, stored, [(pair.A, -stored.Value, pair.B), (pair.B, -stored.Value, pair.A)]);
        }
    }

    /// <summary>
    /// Each state times each second derivative; and on a line, each number times each flux, since a number may set an end's value.
    /// </summary>
    private IEnumerable<Unknown> Stiffnesses()
    {
        var setting = sides[Side.OfStorage].Setting;
        var states = _choice.Stored.Where(atom => atom.Dx + atom.Dy == 0).ToList();
        var fluxes = from second in _choice.Stiffness
                     let axis = second.Dx > 0 ? Axis.X : Axis.Y
                     where setting.Region(second) == axis.Line()
                     from end in new[] { Place.Lower, Place.Upper }
                     select second.Derivative(axis, -1).At(axis, end);
        foreach (var second in _choice.Stiffness.Concat(fluxes))
        {
            var region = setting.Region(second);
            bool Fits(Atom first) => setting.Region(first) == region && (first.Index == second.Index || region == Component.Real);
            foreach (var first in states.Where(Fits))
            {
                // K is self-adjoint, so −d/dt ⟨u, K u⟩ = −2 ⟨K u, du/dt⟩.
                Density stored = new(first, -Polynomial.One, second);
                yield return Stored(Role.Stiffness, stored, [(second, 2 * Polynomial.One, first)]);
            }
        }
    }

    /// <param name="fall">The forms ∫ first · g · (the rate of a state's atom) whose sum is −dV/dt.</param>
    private Unknown Stored(Role role, Density stored, (Atom First, Polynomial G, Atom State)[] fall)
    {
        List<SidePart> parts = [Part(Side.OfStorage, [stored], Guess(Side.OfStorage, [stored]))];
        for (int index = 1; index < sides.Length; index++)
        {
            var setting = sides[index].Setting;
            var value = stored with { Value = stored.Value * storageFactor };
            var expanded = fall.Where(part => setting.Region(part.First) != Component.Real)
                .SelectMany(part => Couplings.WithRate(setting, part.First, part.G, part.State));
            var forms = fall.Select(part => new Density(part.First, part.G, part.State.Rate));
            parts.Add(Part(index, [value, .. forms], Guess(index, [value, .. expanded])));
        }

        return new(role, stored, [.. parts]);
    }

    private Unknown Supply()
    {
        List<SidePart> parts = [];
        for (int index = 1; index < sides.Length; index++)
        {
            var setting = sides[index].Setting;
            var outputs = setting.Model.Outputs;
            List<Density> forms = [.. outputs.Select((_, k) => SupplyOf(k))];
            var expanded = forms.SelectMany(form => Couplings.Of(setting, form.First, form.Value, outputs[form.First.Index].Terms));
            parts.Add(Part(index, forms, Guess(index, expanded)));
        }

        return new(Role.Supply, null, [.. parts]);

        // −2 ∫ ζ_k z_k.
        static Density SupplyOf(int k) => new(new(Signal.Multiplier, k), -2 * Polynomial.One, new(Signal.Output, k));
    }

    private Densities Guess(int side, IEnumerable<Density> forms)
    {
        Densities densities = new();
        foreach (var form in forms)
        {
            ByParts.Add(densities, sides[side], form);
        }

        return densities;
    }

    /// <summary>The part that writes the sum of these forms as the densities, and whatever they leave.</summary>
    private SidePart Part(int side, IEnumerable<Density> forms, Densities densities)
    {
        problem.Cancellation.ThrowIfCancellationRequested();
        var setting = sides[side].Setting;
        Densities left = new();
        left.Add(densities, -1);
        foreach (var (first, g, second) in forms)
        {
            left.AddForm(first, g, second);
        }

        var products = left.ToList().Select(form => setting.Product(form.Second, form.Value, form.First));
        var sum = PiOperator.Sum(setting.Space, setting.Space, [.. products]);
        return new(side, densities, sum + sum.Adjoint);
    }

    /// <summary>
    /// Each pair with each centred power, by rising degree, but for those that a mirror turns into their negatives.
    /// </summary>
    private IEnumerable<(AtomPair Pair, Polynomial Power)> Basis(List<AtomPair> pairs, Func<AtomPair, Degrees> degrees) =>
        from pair in pairs
        from power in Bernstein.Places(degrees(pair))
        where problem.Mirrors.Axes.All(axis => IsEven(pair, power, axis))
        orderby power.X, power.Y
        select (pair, ((2 * Polynomial.X) - 1).Pow(power.X) * ((2 * Polynomial.Y) - 1).Pow(power.Y));

    /// <summary>A mirror swaps the two edges across it, so an entry on one of them counts as even.</summary>
    private static bool IsEven(AtomPair pair, Degrees power, Axis axis)
    {
        bool IsOnAnEdge(Atom atom) => (axis == Axis.X ? atom.X : atom.Y) is Place.Lower or Place.Upper;
        int signChanges = power.Along(axis) + pair.A.Order(axis) + pair.B.Order(axis);
        return IsOnAnEdge(pair.A) || IsOnAnEdge(pair.B) || signChanges % 2 == 0;
    }
}
