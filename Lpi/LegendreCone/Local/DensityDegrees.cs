using PieGain.Lpi.Search;

namespace PieGain.Lpi.LegendreCone.Local;

/// <summary>
/// The degrees of all densities, which follow from those of the storage's density p and of the model's coefficients.
/// </summary>
/// <param name="excessOnPlate">How far the Bernstein part of a density on the square may go beyond p.</param>
internal sealed class DensityDegrees(Problem problem, Degrees storage, int excessOnPlate)
{
    /// <summary>The least excess that the square gets, and the greatest, which every line has.</summary>
    public const int LeastExcess = 3, MostExcess = 8;

    private readonly Structure _structure = problem.Structure;

    /// <summary>The degrees of the coefficients that multiply functions.</summary>
    public Degrees Coefficients { get; } = Highest(CoefficientsOfFields(problem));

    /// <summary>The degrees that the moments must have to hold every profile and weight of a number.</summary>
    public Degrees Profiles
    {
        get
        {
            var nonlocal = _structure.Rates.Except(_structure.Local).Select(part => part.Term);
            var conditions = _structure.Conditions.SelectMany(condition => condition.Terms);
            var terms = nonlocal.Concat(conditions).Concat(_structure.Outputs);
            var profiles = terms.SelectMany(term => new[] { term.Coefficient, term.Weight });
            return Sum(Highest(profiles), OfStorage, Coefficients);
        }
    }

    /// <summary>In a wave's energy, the derivative is weighed with the velocity's density times the speed's square.</summary>
    private Degrees OfStorage
    {
        get
        {
            var squaredSpeeds = from part in _structure.Local
                                let term = part.Term
                                where term.XOrder + term.YOrder >= 2 && StoresDerivativeOf(term.Index)
                                select term.Coefficient;
            return Sum(storage, Highest(squaredSpeeds));
        }
    }

    /// <summary>The degrees of an entry of p.</summary>
    public Degrees Of(AtomPair pair)
    {
        bool areDerivatives = pair.A.Dx + pair.A.Dy > 0 && pair.B.Dx + pair.B.Dy > 0;
        return areDerivatives ? OfStorage : storage;
    }

    public ImmutableArray<Side> Sides()
    {
        var first = problem.Choices[0];
        var numbers = first.Numbers.RemoveAll(atom => atom.Signal != Signal.State);
        Side ofStorage = new(problem.Settings[0], Regions(problem.Settings[0], first.Energy, OfStorage), numbers, []);

        // A flux h·u·u_x trades u_x² for u² only if h varies, so S has degree 1 at least.
        var reach = Sum(storage, Coefficients);
        reach = new(Math.Max(1, reach.X), Math.Max(1, reach.Y));
        var others = problem.Settings.Zip(problem.Choices, (setting, choice) =>
            new Side(setting, Regions(setting, choice.Dissipated, reach), choice.Numbers, choice.Points));
        return [ofStorage, .. others];
    }

    private static IEnumerable<Polynomial> CoefficientsOfFields(Problem problem) =>
        from pair in problem.Settings.Zip(problem.Choices)
        let setting = pair.First
        from atom in pair.Second.Dissipated
        where atom is { Signal: Signal.State or Signal.Multiplier } && atom == new Atom(atom.Signal, atom.Index)
        let equations = atom.Signal == Signal.State ? setting.Model.States : setting.Model.Outputs
        from density in Couplings.Of(setting, atom, Polynomial.One, equations[atom.Index].Terms)
        select density.Value;

    private static Degrees Highest(IEnumerable<Polynomial> polynomials) => polynomials.Aggregate(
        new Degrees(0, 0),
        (most, p) => new(Math.Max(most.X, p.Degree(Variable.X)), Math.Max(most.Y, p.Degree(Variable.Y))));

    private static Degrees Sum(params Degrees[] parts) => new(parts.Sum(part => part.X), parts.Sum(part => part.Y));

    /// <summary>The square first, and then the lines.</summary>
    private ImmutableArray<Region> Regions(Setting setting, ImmutableArray<Atom> atoms, Degrees reach) =>
    [..
        from atom in atoms
        group atom by setting.Region(atom) into alike
        orderby alike.Key descending
        select Region(alike.Key, [.. alike], reach),
    ];

    private Region Region(Component extent, ImmutableArray<Atom> atoms, Degrees reach)
    {
        bool isEdge = _structure.HasPlate && extent != Component.L2XY;
        if (isEdge)
        {
            // A condition's coefficient enters an edge's density once for each of the two atoms.
            var onEdges = _structure.Conditions.SelectMany(condition => condition.Terms).Where(IsOfField);
            var ofConditions = Highest(onEdges.Select(term => term.Coefficient));
            reach = Sum(reach, ofConditions, ofConditions);
        }

        // Where a density has to vanish on an edge, all of it must be in Bernstein form.
        int excess = extent == Component.L2XY ? excessOnPlate : MostExcess;
        bool isWhole = _structure.SetEdges != Weight.One;
        Degrees split = isWhole ? reach : new(Math.Min(reach.X, storage.X + excess), Math.Min(reach.Y, storage.Y + excess));

        // On an edge the guesses leave everything to the rewritings, so they need the full degree.
        var rewritten = isEdge ? reach : split;
        if (extent == Component.L2XY && !isWhole)
        {
            rewritten = new(RewrittenOnPlate(Axis.X, reach), RewrittenOnPlate(Axis.Y, reach));
        }

        return new(extent, atoms, split.On(extent), reach.On(extent), rewritten.On(extent));
    }

    /// <summary>Each rewriting fills the wide block, so few are spent where a coefficient of high degree has widened that.</summary>
    private int RewrittenOnPlate(Axis axis, Degrees reach) =>
        reach.Along(axis) <= storage.Along(axis) + LeastExcess ? reach.Along(axis) : storage.Along(axis) + 1;

    private bool StoresDerivativeOf(int state) =>
        problem.Choices[0].Stored.Any(atom => atom.Index == state && atom.Dx + atom.Dy > 0);

    private bool IsOfField(Term term)
    {
        var extent = term.Kind == SignalKind.State
            ? _structure.Extents[term.Index]
            : problem.Settings[0].Model.Inputs[term.Index].Extent;
        return extent != Component.Real;
    }
}
