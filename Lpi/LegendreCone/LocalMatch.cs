using PieGain.Lpi.Search;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>One coefficient of the storage's density p, or of a dissipation density S.</summary>
internal sealed record Unknown(bool IsStored, Region Region, AtomPair Pair, Monomial Power, PiOperator Twice);

/// <summary>
/// The linear space of densities (p, S) for which −d/dt ∫ σᵀpσ − Σ_regions ∫ ξᵀSξ has finite rank. Finding it does all integration by parts
/// and uses all boundary conditions. A solution is a vector over the unknowns.
/// </summary>
internal sealed record LocalMatch(ImmutableArray<Unknown> Unknowns, ImmutableArray<Sparse> Solutions, Region Storage, ImmutableArray<Region> Regions)
{
    public static LocalMatch Find(Problem problem, Region storage, ImmutableArray<Region> regions)
    {
        var atoms = problem.Atoms;
        Dictionary<Atom, PiOperator> adjoints = [];
        PiOperator Product(Atom a, Monomial power, Atom b) =>
            (adjoints.TryGetValue(a, out var known) ? known : adjoints[a] = atoms[a].Adjoint) * (PiOperator.Multiplier(atoms[a].Target, Polynomial.Term(1, power)) * atoms[b]);
        Unknown Make(bool isStored, Region region, AtomPair pair, Monomial power)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            var (a, b) = pair;
            var form = !isStored ? Product(a, power, b) : Product(a, power, b with { Signal = Signal.Rate }) + Product(b, power, a with { Signal = Signal.Rate });
            return new(isStored, region, pair, power, (form + form.Adjoint) * -pair.Count);
        }

        // With p last, the solutions that need no p come out on their own, and each touches one pair of states.
        ImmutableArray<Unknown> unknowns = [..
            from part in regions.Reverse().Select(region => (IsStored: false, Region: region)).Append((IsStored: true, Region: storage))
            from power in part.Region.Powers
            from pair in part.Region.Pairs
            select Make(part.IsStored, part.Region, pair, power)];
        LocalTerms terms = new();
        return new LocalMatch(unknowns, [.. Echelon.NullSpace(unknowns.Select(unknown => terms.Of(unknown.Twice, isSelfAdjoint: true)))], storage, regions).WithInterior().Even(problem.Mirrors);
    }

    /// <summary>The entries of p, or of every S.</summary>
    public Dictionary<AtomPair, Polynomial> Density(Sparse solution, bool isStored) => solution.Where(entry => Unknowns[entry.Key].IsStored == isStored)
        .GroupBy(entry => Unknowns[entry.Key].Pair).ToDictionary(group => group.Key, group => Polynomial.Sum(group.Select(entry => (Unknowns[entry.Key].Power, entry.Value))));

    /// <summary>The form of finite rank that a solution leaves, or null if that is zero.</summary>
    public QuadraticForm? Remainder(Sparse solution, AtomOperators atoms)
    {
        var op = PiOperator.Combination(atoms.Space, atoms.Space, [.. solution.Values.Select(value => value / 2)], [.. solution.Keys.Select(k => Unknowns[k].Twice)]);
        QuadraticForm form = new(atoms);
        form.Add(op);
        return op.IsZero ? null : form;
    }

    /// <summary>The solutions on which a linear map vanishes. It is given by the named entries of each solution's image.</summary>
    public LocalMatch Where(Func<Sparse, IEnumerable<KeyValuePair<object, Rational>>> image)
    {
        Dictionary<object, int> numbers = [];
        var vectors = Solutions.Select(solution => image(solution).Where(entry => !entry.Value.IsZero)
            .ToDictionary(entry => numbers.TryAdd(entry.Key, numbers.Count) ? numbers.Count - 1 : numbers[entry.Key], entry => entry.Value));
        return this with { Solutions = [.. Echelon.NullSpace(vectors).Select(Combine)] };
    }

    /// <summary>The solutions whose densities inside the rectangle are their own mirror images.</summary>
    private LocalMatch Even(Mirrors mirrors) => mirrors.Axes.IsEmpty ? this : Where(solution =>
        from isStored in (bool[])[true, false]
        from entry in Density(solution, isStored)
        where entry.Key.A is { X: Place.Free, Y: Place.Free }
        from axis in mirrors.Axes
        from term in (entry.Value - Mirrors.Image(entry.Value, axis, entry.Key.A.Dx + entry.Key.B.Dx, entry.Key.A.Dy + entry.Key.B.Dy)).Terms
        select KeyValuePair.Create((object)(isStored, entry.Key, axis, term.Key), term.Value));

    public Sparse Combine(Sparse factors)
    {
        Sparse sum = [];
        foreach (var (k, factor) in factors)
        {
            sum.Accumulate(Solutions[k], factor);
        }

        return sum;
    }

    /// <summary>A matrix that is positive with a zero on its diagonal has a zero row. Takes such rows out, since a solver needs an interior.</summary>
    public LocalMatch WithInterior()
    {
        var densities = Solutions.Select(solution => (Stored: Density(solution, true), Dissipated: Density(solution, false))).ToList();
        ImmutableHashSet<Moment> Vanishing(Region region, bool isStored) => [..
            from atom in region.Atoms
            where atom is not { Dx: 0, Dy: 0, X: Place.Free, Y: Place.Free }
            let diagonals = densities.Select(d => (isStored ? d.Stored : d.Dissipated).GetValueOrDefault(new(atom, atom))).OfType<Polynomial>().ToList()
            from at in region.Powers
            where diagonals.TrueForAll(diagonal => region.Bernstein(diagonal, at).IsZero)
            select new Moment(atom, at.X, at.Y)];

        ImmutableArray<Region> regions = [..
            from region in Regions
            let vanishing = Vanishing(region, isStored: false)
            from part in region.Atoms.Where(atom => region.Powers.Any(at => !vanishing.Contains(new(atom, at.X, at.Y)))).GroupBy(atom => vanishing.Any(m => m.Atom == atom))
            select region with { Atoms = [.. part], Vanishing = part.Key ? vanishing : [] }];
        var unstored = Vanishing(Storage, isStored: true);
        var storage = Storage with { Atoms = [.. Storage.Atoms.Where(atom => regions[0].Atoms.Contains(atom) && !unstored.Any(m => m.Atom == atom))] };

        IEnumerable<KeyValuePair<object, Rational>> Outside(Sparse solution, bool isStored, ImmutableArray<Region> homes) =>
            from entry in Density(solution, isStored)
            let home = homes.FirstOrDefault(region => region.Atoms.Contains(entry.Key.A) && region.Atoms.Contains(entry.Key.B))
            from zero in home is null ? entry.Value.Terms : home.Powers.Where(at => !home.Rows(at).Contains(entry.Key.A) || !home.Rows(at).Contains(entry.Key.B))
                .Select(at => KeyValuePair.Create(at, home.Bernstein(entry.Value, at)))
            select KeyValuePair.Create((object)(isStored, entry.Key, zero.Key), zero.Value);
        var smaller = Where(solution => Outside(solution, true, [storage]).Concat(Outside(solution, false, regions))) with { Storage = storage, Regions = regions };
        return smaller.Solutions.Length == Solutions.Length ? smaller : smaller.WithInterior();
    }
}
