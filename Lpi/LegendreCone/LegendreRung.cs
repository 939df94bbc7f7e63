using System.Globalization;
using PieGain.Lpi.Goals;
using PieGain.Lpi.LegendreCone.Adaptation;
using PieGain.Lpi.LegendreCone.Local;
using PieGain.Lpi.LegendreCone.Programs;
using PieGain.Lpi.Search;

namespace PieGain.Lpi.LegendreCone;

/// <summary>The Legendre cone at one resolution. The next is chosen from what this one left unresolved.</summary>
/// <param name="isChosen">Whether a user named its degree. Such a rung may be larger, and is the last.</param>
internal sealed class LegendreRung(Problem problem, Resolution resolution, Experience experience, bool isChosen) : IRung
{
    // The work of one step at which a rung takes about 5 s, 10 s, and 10 minutes.
    private const double MostHopelessWork = 4.5e9, MostWork = 9e9, MostChosenWork = 6e11;
    private const int MostWidth = 1300, MostChosenWidth = 4000, MostRichness = 6, MostHeight = 8, MostHead = 60;

    private readonly SpanCache _spans = new(problem.Cancellation);
    private (Rational StorageFactor, Relaxation Relaxation)? _exact;
    private TestSpace? _tests;
    private ImmutableArray<Survey> _surveys = [];
    private ImmutableArray<Unresolved> _unresolved = [new(1, 1)];

    public int Degree => Math.Max(0, Math.Max(resolution.Head.X, resolution.Head.Y) - 2);

    public int Height => experience.Height;

    public double? Estimate => problem.IsDriven && !_surveys.IsEmpty ? _surveys.Max(survey => survey.Peaks[0].Gain) : null;

    /// <summary>The lowest rung, or the one of a chosen degree.</summary>
    /// <param name="frequency">Where the grids see the leading mode, if they have been asked.</param>
    /// <param name="rate">The rate of decay that is to be proved, which the tails must outrun.</param>
    public static LegendreRung First(Problem problem, int? degree, double tolerance, double? frequency, double rate = 0)
    {
        Experience none = new(null, frequency is { } known ? [known] : [], frequency, Step: null, Height: 1);
        if (degree is { } chosen)
        {
            int richness = Math.Clamp((chosen - 2) / 2, 0, MostRichness);
            return new(problem, new(problem, new(chosen + 2, chosen + 2), richness), none, isChosen: true);
        }

        int usual = UsualHead(problem, tolerance);
        int Needed(Axis axis) => Math.Clamp(problem.Scales.HeadToOutrun(rate, axis), usual, MostHead);
        Resolution outrunning = new(problem, new(Needed(Axis.X), Needed(Axis.Y)), richness: 0);
        var first = IsAffordable(outrunning, MostWork) ? outrunning : new(problem, new(usual, usual), richness: 0);
        return new(problem, first, none, isChosen: false);
    }

    public IPosedProgram Pose(Goal goal, double margin)
    {
        RequireSize();
        Relax(goal.StorageFactor);
        var rung = Surveyed(goal.GainScale ?? problem.Scales.Gain);
        if (Estimate is { } estimate && IsBetterScale(estimate, rung.Gain))
        {
            rung = Surveyed(estimate);
        }

        // The corners of a box take turns.
        var ranked = _surveys.SelectMany(survey => goal.Snapshots(survey, resolution.Richness).Index());
        var snapshots = ranked.OrderBy(snapshot => snapshot.Index).Select(snapshot => snapshot.Item).ToList();
        _unresolved = snapshots is [var first, ..] ? Unresolved.Of(rung, first) : _unresolved;
        var modes = new AdaptedModes(rung, experience.Density).Choose(snapshots, resolution.PlainModes, resolution.MostModes);
        return new LegendreProgram(rung, _surveys, modes, goal, margin, resolution.ToString());
    }

    public IRung? Above(Shortfall shortfall)
    {
        if (isChosen || experience.Height >= MostHeight || resolution.Span == new Degrees(0, 0))
        {
            return null;
        }

        // A shorter step is taken where the wanted one would be too large.
        var step = StepFrom(shortfall);
        int richness = Math.Min(MostRichness, resolution.Richness + (step.Enriches ? 1 : 0));
        var candidates = from share in new[] { step.Share, 0.4, 0.25, 0.1, 0 }
                         where share <= step.Share && !(step.IsHopeless && share < 0.25)
                         select new Resolution(problem, new(Raised(Axis.X, share), Raised(Axis.Y, share)), richness);
        var fitting = candidates.FirstOrDefault(candidate => IsAffordable(candidate, step.IsHopeless ? MostHopelessWork : MostWork));
        if (fitting is null || (fitting.Head == resolution.Head && fitting.Richness == resolution.Richness))
        {
            return null;
        }

        return new LegendreRung(problem, fitting, HandedOn(shortfall, step), isChosen: false);
    }

    private static int UsualHead(Problem problem, double tolerance)
    {
        bool isRough = problem.IsDriven && tolerance > 5e-3;
        int head = problem.Structure.Extents.Count(extent => extent == Component.L2XY) switch
        {
            0 => 8,
            _ when isRough => 4,
            <= 2 => 6,
            _ => problem.IsDriven ? 5 : 4,
        };
        return tolerance < 1e-5 ? head + 3 : head;
    }

    private static bool IsAffordable(Resolution resolution, double mostWork) => resolution.Width <= MostWidth && resolution.Work <= mostWork;

    /// <summary>Whether the rung's own estimate is far from the scale, but not so far below it that the gain may be zero.</summary>
    private static bool IsBetterScale(double estimate, double scale) =>
        double.IsFinite(estimate) && estimate > 1e-4 * scale && Math.Abs(Math.Log(estimate / scale)) > 1;

    /// <summary>Does the exact linear algebra, which the programs for one rate share.</summary>
    private void Relax(Rational storageFactor)
    {
        if (_exact?.StorageFactor == storageFactor)
        {
            return;
        }

        Relaxation found = new(problem, LocalMatch.Find(problem, resolution.Densities, storageFactor), resolution, _spans);
        var spansBefore = _exact?.Relaxation.Sides.Select(side => side.Span) ?? [];
        if (!spansBefore.SequenceEqual(found.Sides.Select(side => side.Span)))
        {
            _tests = new(found, _spans, problem.Cancellation);
        }

        _exact = (storageFactor, found);
    }

    private Experience HandedOn(Shortfall shortfall, Step step)
    {
        var density = shortfall.Attempt is { Posed: LegendreProgram program } attempt
            ? program.StorageDensity(attempt.Outcome.Y)
            : experience.Density;
        List<Response> peaks = problem.IsDriven ? [.. _surveys.SelectMany(survey => survey.Peaks.Take(3))] : [];

        // With no grids to say where the peak is, a peak above the bound still shows that the Galerkin model has artefacts.
        double? seen = shortfall.Frequency ?? experience.Seen;
        if (seen is null && peaks.Exists(peak => peak.Gain > 1.01 * shortfall.Attempt?.Value))
        {
            seen = 0;
        }

        var frequencies = peaks.Select(peak => peak.Frequency).Concat(seen is { } known ? [known] : []).Distinct();
        return new(density, [.. frequencies], seen, step, experience.Height + 1);
    }

    private Step StepFrom(Shortfall shortfall)
    {
        if (shortfall is { Attempt: { Posed: LegendreProgram program, Goal: GainGoal } attempt, Tolerance: { } tolerance })
        {
            int worstSide = 1 + _surveys.Index().MaxBy(survey => survey.Item.Peaks[0].Gain).Index;
            if (Drive.Of(program, attempt.Outcome.Y, worstSide) is { Centre: > 0 } drive)
            {
                bool isDiffusingPlate = problem.Structure.HasPlate && !resolution.ReliesOnDensity;

                // A short head may put the drive at the wrong frequency, and so far below the gain.
                double gain = Math.Max(drive.Centre, shortfall.Estimate ?? 0);
                return Step.ForGain((attempt.Value / gain) - 1, drive, tolerance, isDiffusingPlate, experience.Step);
            }
        }

        return Step.Blind(_unresolved);
    }

    /// <summary>The head along an axis, raised by a share of itself as far as the error lies along that axis.</summary>
    private int Raised(Axis axis, double share)
    {
        int head = resolution.Head.Along(axis);
        int raise = Math.Sqrt(Loss(axis) / Math.Max(Loss(Axis.X), Loss(Axis.Y))) switch
        {
            < 0.03 => 0,
            < 0.3 => (int)(share * head / 2),
            _ => (int)Math.Ceiling(share * head),
        };
        return Math.Min(MostHead, head + raise);
    }

    /// <summary>The loss along an axis is about the product of what the state and the adjoint leave unresolved there.</summary>
    private double Loss(Axis axis) => _unresolved.Aggregate(1.0, (product, share) => product * (1e-6 + (axis == Axis.X ? share.X : share.Y)));

    private Discretisation Surveyed(double gain)
    {
        Discretisation rung = new(problem, _exact!.Value.Relaxation, _tests!, gain);
        _surveys = [.. rung.Dissipations.Select(side => new Survey(new(rung, side), experience.Frequencies, experience.Seen))];
        return rung;
    }

    /// <summary>Refuses a rung by its size, before any exact work is spent on it. Only a first rung can be too large.</summary>
    private void RequireSize()
    {
        var (mostWidth, mostWork) = isChosen ? (MostChosenWidth, MostChosenWork) : (2 * MostWidth, 6 * MostWork);
        int highestMoment = Math.Max(resolution.Span.X, resolution.Span.Y);
        if (resolution.Width <= mostWidth && resolution.Work <= mostWork && highestMoment <= Field.MostDegree)
        {
            return;
        }

        string width = resolution.Width.ToString("0", CultureInfo.InvariantCulture);
        string advice = isChosen && Degree > 2
            ? "Use a lower --degree, or leave it out"
            : "Use fewer states, or coefficients of lower degree";
        throw new NoProgramException(
            $"At {resolution} the SDP would have a block about {width} wide, which is beyond the size limit. {advice}.",
            isFinal: true);
    }
}
