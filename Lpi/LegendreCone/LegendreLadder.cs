using System.Globalization;
using PieGain.Lpi.Search;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

internal static class Tuning
{
    public static double Get(string name, double otherwise) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}

/// <summary>The degrees of one rung, each in x and in y.</summary>
/// <param name="Head">The moments up to it are kept whole.</param>
/// <param name="Lemma">The degree N of the tail lemma.</param>
/// <param name="Storage">The degree d of the storage's moments.</param>
/// <param name="Density">The degree of the storage's density p.</param>
internal sealed record LegendreDegrees(int Head, int Lemma, int Storage, int Density)
{
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"N={Lemma} d={Storage} dp={Density}");
}

/// <summary>The Legendre cone, and the degrees at which it is tried.</summary>
internal sealed class LegendreLadder(Problem problem, bool isDegreeChosen) : ICone
{
    private readonly Dictionary<int, LocalMatch> _matches = [];
    private Relaxation? _last;

    public IReadOnlyList<int> Degrees => [2, 3, 4, 5, 6, 7];

    public PosedProgram Pose(int degree, double level, double margin)
    {
        _ = isDegreeChosen;
        int head = degree + (int)Tuning.Get("H", 2);
        LegendreDegrees degrees = new(head, head - (int)Tuning.Get("L", 0), degree, (int)Tuning.Get("DP", problem.Unit.States.Any(state => state.Terms.Any(term => term.XOrder + term.YOrder == 1)) ? 1 : 0));
        if (_last?.Degrees != degrees)
        {
            var dynamics = problem.Unit.States.SelectMany(state => state.Terms).ToList();
            var conditions = problem.Unit.Conditions.SelectMany(condition => condition.Terms).ToList();
            int inside = Math.Max(1, degrees.Density + Degree(dynamics.Where(term => term.Kind == SignalKind.State || problem.Unit.Inputs[term.Index].IsDistributed)));
            int along = inside + (2 * Degree(conditions.Where(term => term.Kind == SignalKind.State)));
            var choice = problem.Choice;
            ImmutableArray<Region> regions = [.. new Region[] { new(choice.Domain, inside, inside), new(choice.Sides, 0, along), new(choice.Ends, along, 0) }.Where(region => !region.Atoms.IsEmpty)];
            if (!_matches.TryGetValue(degrees.Density, out var match))
            {
                _matches[degrees.Density] = match = LocalMatch.Find(problem, new(choice.Storage, degrees.Density, degrees.Density), regions);
            }

            int most = Math.Max(degrees.Density + Degree(dynamics) + Degree(conditions), Degree(problem.Unit.Outputs.SelectMany(output => output.Terms)));
            _last = new(problem, match, degrees, head + along, most);
        }

        return LegendreProgram.Pose(problem, _last, level, Tuning.Get("MARGIN", margin));
    }

    private static int Degree(IEnumerable<Term> terms) =>
        terms.SelectMany(term => new[] { term.Coefficient, term.Weight }).Select(p => Math.Max(p.Degree(Variable.X), p.Degree(Variable.Y))).DefaultIfEmpty().Max();
}
