using System.Globalization;
using PieGain.Lpi.Search;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>The degrees of one rung, each in x and in y.</summary>
/// <param name="Head">The degree N: moments up to it are kept whole, and the tail lemma bounds the rest.</param>
/// <param name="Storage">The degree d of the storage's moments.</param>
/// <param name="Density">The degree of the storage's density p.</param>
internal sealed record LegendreDegrees(int Head, int Storage, int Density)
{
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"N={Head} d={Storage} dp={Density}");
}

/// <summary>The Legendre cone, and the degrees at which it is tried. They follow from the model's structure alone.</summary>
/// <param name="isDegreeChosen">A user who names a degree may wait longer than the ladder would.</param>
internal sealed class LegendreLadder(Problem problem, bool isDegreeChosen) : ICone
{
    private const int First = 2, Last = 12, SmallStorage = 400;

    // About 20 s and 10 minutes of one core; see Work.
    private const double MostWork = 8e9, MostChosenWork = 2e11;

    private readonly List<Term> _dynamics = [.. problem.Unit.States.SelectMany(state => state.Terms)];
    private readonly List<Term> _conditions = [.. problem.Unit.Conditions.SelectMany(condition => condition.Terms)];
    private LocalMatch? _match;
    private Relaxation? _relaxation;

    /// <summary>Two degrees at a time while that is cheap, and always where an odd step gains nothing because the model is even along both axes.</summary>
    public IReadOnlyList<int> Degrees
    {
        get
        {
            List<int> degrees = [First];
            while (degrees[^1] < Last)
            {
                degrees.Add(degrees[^1] + (problem.Mirrors.Axes.Length == 2 || StorageVariables(degrees[^1] + 2) / Classes <= SmallStorage ? 2 : 1));
            }

            return degrees;
        }
    }

    private AtomChoice Choice => problem.Choice;

    /// <summary>The mirrors leave about one variable in this many.</summary>
    private int Classes => 1 << problem.Mirrors.Axes.Length;

    public PosedProgram Pose(int degree, double level, double margin)
    {
        var degrees = Rung(degree);
        if (_relaxation?.Degrees != degrees)
        {
            int inside = Math.Max(1, degrees.Density + Degree(_dynamics.Where(term => term.Kind == SignalKind.State || problem.Unit.Inputs[term.Index].IsDistributed)));
            int along = inside + (2 * Degree(_conditions.Where(term => term.Kind == SignalKind.State)));

            // The data's degrees are as far as an output or a remainder can reach.
            int reach = Math.Max(degrees.Density + Degree(_dynamics) + Degree(_conditions), problem.Claim == Claim.Gain ? Degree(problem.Unit.Outputs.SelectMany(output => output.Terms)) : 0);
            RequireSize(degrees, inside, Math.Max(degrees.Head + along, reach));
            if (_match?.Storage.DegreeX != degrees.Density)
            {
                Region[] regions = [new(Choice.Domain, inside, inside), new(Choice.Sides, 0, along), new(Choice.Ends, along, 0)];
                _match = LocalMatch.Find(problem, new(Choice.Storage, degrees.Density, degrees.Density), [.. regions.Where(region => !region.Atoms.IsEmpty)]);
            }

            _relaxation = new(problem, _match, degrees, degrees.Head + along, reach);
        }

        return LegendreProgram.Pose(problem, _relaxation, level, margin);
    }

    private static int Degree(IEnumerable<Term> terms) =>
        terms.SelectMany(term => new[] { term.Coefficient, term.Weight }).Select(p => Math.Max(p.Degree(Variable.X), p.Degree(Variable.Y))).DefaultIfEmpty().Max();

    private static double Pairs(double count) => count * (count + 1) / 2;

    private LegendreDegrees Rung(int d)
    {
        // Where diffusion along both axes does not damp the tails, only a density that varies can: it falls along a flow, and is concave across a strip.
        var flows = _dynamics.Where(term => term is { XPlace: Place.Free, YPlace: Place.Free } && term.XOrder + term.YOrder == 1).ToList();
        bool needsDensity = flows.Exists(term => !Choice.Domain.Contains(new(Signal.State, term.Index, term.XOrder, term.YOrder)))
            || Choice.Domain.Any(atom => atom.Dx + atom.Dy > 0 && problem.Scales.DiffusesAlongOneAxis(atom.Index));
        bool isUniform = flows.Count == 0 && _dynamics.TrueForAll(term => term.XOrder + term.YOrder == 0 || term.Coefficient.IsConstant);

        // With constant coefficients, a density of degree 1 makes no block wider.
        bool isFree = Degree(_dynamics.Where(term => term.Kind == SignalKind.State)) == 0;
        int density = needsDensity ? Math.Max(1, d - 1) : !isUniform ? Math.Max(1, (d + 1) / 3) : d > (isFree ? First : 6) ? 1 : 0;

        // Without diffusion there is no lemma, and a longer head gains nothing. For one uniform state it is the head that limits the bound, and it is cheap.
        return new(!Choice.Domain.Any(atom => atom.Dx + atom.Dy > 0) ? d : isUniform && !needsDensity && problem.Unit.States.Length == 1 ? d + 3 : d + 2, d, density);
    }

    /// <summary>The entries of P. Under a second derivative, an admissible φ vanishes on each edge that has no atom.</summary>
    private double StorageVariables(int d) => Pairs(Enumerable.Range(0, problem.Unit.States.Length).Sum(state =>
    {
        double Count(Atom derivative, ImmutableArray<Atom> edges) => Math.Max(0, d + 1.0 - (Choice.Domain.Contains(derivative) ? 2 - edges.Count(atom => atom.Index == state) : 0));
        return Count(new(Signal.State, state, Dx: 1), Choice.Sides) * Count(new(Signal.State, state, Dy: 1), Choice.Ends);
    }));

    /// <summary>Refuses a rung by its size, before any exact work is spent on it.</summary>
    private void RequireSize(LegendreDegrees degrees, int inside, int span)
    {
        double functions = Choice.Domain.Count(atom => atom.Dx + atom.Dy == 0), moments = (span + 1.0) * (span + 1);
        double width = (functions * moments) + ((Choice.Sides.Length + Choice.Ends.Length) * (span + 1.0)) + Choice.Numbers.Length;
        double dense = Pairs(functions) * (1 + ((Math.Pow(degrees.Density + 1, 2) + (Choice.Domain.Length > functions ? 2.0 * inside * (inside + 1) : 0)) / Classes));
        double variables = (StorageVariables(degrees.Storage) / Classes) + dense;

        // A rate of decay takes several solves on each rung.
        double limit = isDegreeChosen || degrees.Storage == First ? MostChosenWork : problem.Claim == Claim.Gain ? MostWork : MostWork / 3;
        if (span > CertificateReader.MostDegree || width > CertificateReader.MostRows || Work(variables, dense, width, moments) > limit)
        {
            throw new NoProgramException(string.Create(CultureInfo.InvariantCulture,
                $"At {degrees} the SDP would have about {variables:0} variables and a block {width:0} wide, which is beyond the size limit. Use a lower --degree, fewer states or coefficients of lower degree."), isFinal: true);
        }
    }

    /// <summary>The operations of one interior-point step: the Cholesky factor of the Schur complement, and the products of its dense columns.</summary>
    private static double Work(double variables, double dense, double width, double moments) => Math.Pow(variables, 3) + (4 * dense * width * width * moments);
}
