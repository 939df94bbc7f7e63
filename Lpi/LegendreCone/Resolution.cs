using System.Globalization;
using PieGain.Lpi.LegendreCone.Local;
using PieGain.Lpi.Search;

namespace PieGain.Lpi.LegendreCone;

/// <summary>The degrees of one rung.</summary>
internal sealed class Resolution
{
    /// <summary>Enough for a density that grows like e^15 along a flow.</summary>
    private const int HighestDensityOnLine = 30;

    private readonly Problem _problem;

    /// <param name="head">The degrees N: moments up to them are kept whole, and the rest is a tail.</param>
    /// <param name="richness">How far up the ladder it is. The storage's density and its number of modes grow with it.</param>
    public Resolution(Problem problem, Degrees head, int richness)
    {
        _problem = problem;
        var model = problem.Settings[0].Model;
        var axes = problem.Structure.Extents
            .Concat(model.Inputs.Select(input => input.Extent))
            .Concat(model.Outputs.Select(output => output.Extent))
            .Aggregate((all, extent) => all | extent);
        (Head, Richness) = (head.On(axes), richness);
        Storage = new Degrees(DensityDegree(Axis.X), DensityDegree(Axis.Y)).On(axes);
        Densities = new(problem, Storage, DensityDegrees.LeastExcess);
        var regions = Densities.Sides().Skip(1).SelectMany(side => side.Regions).ToList();
        int Reach(Axis axis) => regions.Select(region => region.Reach.Along(axis)).DefaultIfEmpty().Max();
        int SpanAlong(Axis axis) => Math.Max(Head.Along(axis) + Reach(axis), Densities.Profiles.Along(axis));
        Span = new Degrees(SpanAlong(Axis.X), SpanAlong(Axis.Y)).On(axes);
        Densities = WithMostExcess(Densities);

        // A test's rate has the degree of the test and of a coefficient.
        var ofStorage = Densities.Sides()[Side.OfStorage].Regions;
        int TestsAlong(Axis axis) => ofStorage
            .Select(region => region.Reach.Along(axis))
            .Append(Span.Along(axis) - Densities.Coefficients.Along(axis))
            .Max();
        Tests = new(TestsAlong(Axis.X), TestsAlong(Axis.Y));
    }

    public Degrees Head { get; }

    public int Richness { get; }

    /// <summary>The degrees of the storage's density p.</summary>
    public Degrees Storage { get; }

    public DensityDegrees Densities { get; }

    /// <summary>The degrees of the moments that −Q bounds.</summary>
    public Degrees Span { get; }

    /// <summary>The degrees of the moments that the storage's modes are made of.</summary>
    public Degrees Tests { get; }

    /// <summary>Whether some state's tails are damped only by a density that varies, as a flow's are.</summary>
    public bool ReliesOnDensity => Enum.GetValues<Axis>().Any(NeedsDensity);

    /// <summary>How many tests of lowest degree are modes.</summary>
    public int PlainModes => _problem.Structure.HasPlate ? 4 + (3 * Richness) : 6 + (3 * Richness);

    public int MostModes => PlainModes + 16 + (6 * Richness) + (8 * (_problem.Settings.Length - 1));

    /// <summary>About the rows of one −Q's wide block.</summary>
    public double Width => _problem.Choices[0].Dissipated
        .Where(atom => atom == new Atom(atom.Signal, atom.Index) && _problem.Settings[0].TieOf(atom) is null)
        .Select(atom => Span.On(_problem.Settings[0].Region(atom)))
        .Sum(degrees => (degrees.X + 1.0) * (degrees.Y + 1)) + _problem.Choices[0].Numbers.Length;

    /// <summary>
    /// About the operations of one interior-point step: some products of each wide block, and a few more for each variable that
    /// fills it.
    /// </summary>
    public double Work
    {
        get
        {
            double classes = 1 << _problem.Mirrors.Axes.Length;
            double dense = 2 + (Densities.Sides()[1].Regions.Sum(DenseVariables) / classes);

            // Each corner has a block, and the storage's counts half. A mirror leaves two blocks of half the width.
            double blocks = _problem.Settings.Length + 0.5;
            return blocks * (20 + (4 * dense)) * Math.Pow(Width, 3) / (classes * classes);
        }
    }

    /// <summary>The head along one axis as one number, and along two as in "12×6".</summary>
    public override string ToString()
    {
        string Text(Degrees degrees) => degrees.X == degrees.Y || Head.X * Head.Y == 0
            ? Math.Max(degrees.X, degrees.Y).ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{degrees.X}×{degrees.Y}");
        return $"N={Text(Head)} dp={Text(Storage)}";
    }

    /// <summary>
    /// What lies beyond the Bernstein part is bounded crudely, so that part is made as large as the checker can easily take. The span
    /// stays as it is.
    /// </summary>
    private DensityDegrees WithMostExcess(DensityDegrees least)
    {
        bool isCut = least.Sides().Any(side => side.Regions.Any(region => region.Degrees != region.Reach));
        for (int excess = DensityDegrees.MostExcess; isCut && excess > DensityDegrees.LeastExcess; excess--)
        {
            DensityDegrees candidate = new(_problem, Storage, excess);
            if (candidate.Sides().Max(side => side.Regions.Sum(CheckWork)) <= QuadraticForm.MostWork / 2)
            {
                return candidate;
            }
        }

        return least;
    }

    /// <summary>At most the checker's work on a region's tails: one for each pair of atoms and each Bernstein polynomial.</summary>
    private double CheckWork(Region region)
    {
        double pairs = region.Atoms.Length * (region.Atoms.Length + 1) / 2.0;
        return pairs * region.Places.Count() * QuadraticForm.WorkOn(region.Head(Span, region.Degrees), region.Degrees);
    }

    /// <summary>
    /// About how many variables a region's densities have: the entries of p, and the fluxes between a state and a derivative.
    /// </summary>
    private double DenseVariables(Region region)
    {
        double coefficientsOfP = Bernstein.Places(Storage.On(region.Extent)).Count();
        double variables = 0;
        foreach (var group in region.Atoms.Where(atom => atom.IsOfState).GroupBy(atom => _problem.Structure.Group(atom.Index)))
        {
            double plain = group.Count(atom => atom.Dx + atom.Dy == 0);
            double derivatives = group.Count() - plain;
            variables += plain * (plain + 1) / 2 * coefficientsOfP;
            variables += derivatives * plain * Bernstein.Places(region.Rewritten).Count() / 2;
        }

        return variables;
    }

    private int DensityDegree(Axis axis)
    {
        var structure = _problem.Structure;
        if (NeedsDensity(axis))
        {
            return structure.HasPlate ? 1 + (2 * Richness) : Math.Min(HighestDensityOnLine, DensityOnLine(axis));
        }

        if (!structure.HasPlate || structure.SetEdges.Degrees.Along(axis) > 0)
        {
            return 2 + (Richness / 2);
        }

        // With constant coefficients, a density of degree 1 makes no block wider.
        var terms = structure.Local.Select(part => part.Term).ToList();
        bool Varies(Term term) => term.Coefficient.Degree(axis.Coordinate()) > 0;
        bool isUniform = !terms.Exists(term => term.XOrder + term.YOrder == 1 || (term.XOrder + term.YOrder > 0 && Varies(term)));
        if (!isUniform)
        {
            return 1 + (Richness / 3);
        }

        return terms.Exists(Varies) && Richness < 3 ? 0 : 1;
    }

    /// <summary>A flow's density may have to follow an exponential, which costs little for one state. A beam's is nearly constant.</summary>
    private int DensityOnLine(Axis axis)
    {
        var lines = _problem.Structure.Extents.Index().Where(state => state.Item.Has(axis)).ToList();
        if (lines.Exists(state => _problem.Structure.Order(state.Index, axis) > 2))
        {
            return 2 + Richness;
        }

        int growth = lines.Count == 1 ? 4 : 2;
        return 2 + (growth * Richness * (Richness + 1));
    }

    private bool NeedsDensity(Axis axis) =>
        _problem.Structure.Extents.Index().Any(state => state.Item.Has(axis) && NeedsDensity(state.Index, axis));

    /// <summary>
    /// Where diffusion along all axes does not damp the tails, only a density that varies can: it falls along a flow,
    /// and is concave across a strip.
    /// </summary>
    private bool NeedsDensity(int state, Axis axis)
    {
        var structure = _problem.Structure;
        int along = structure.Order(state, axis), across = structure.Order(state, axis.Other());
        if (along == 1)
        {
            return true;
        }

        if (along >= 2)
        {
            return structure.Extents[state] == Component.L2XY ? across < 2 : !structure.Diffuses(state);
        }

        // Along an axis with no derivative, the density follows the coefficients.
        var varying = structure.Local.Where(part => part.Term.Coefficient.Degree(axis.Coordinate()) > 0).ToList();
        bool areAllPlates = structure.Extents.All(extent => extent == Component.L2XY);
        return varying.Exists(part => part.State == state) || (across > 0 && areAllPlates && varying.Count > 0);
    }
}
