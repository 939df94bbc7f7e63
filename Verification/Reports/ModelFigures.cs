using PieGain.FiniteDifference;

namespace PieGain.Verification.Reports;

/// <summary>The pictures on a model's page. Each is left out where there is nothing to draw.</summary>
internal static class ModelFigures
{
    private const int MostStates = 6;

    public static Html Of(Finding finding) => finding.Grids.Gain is { } gain
        ? Parts.Figures([Response(finding, gain), Convergence(finding, gain), Ladder(finding), .. Moving(gain.WorstCase).Take(MostStates).Select(field => WorstCase(finding, field))])
        : Parts.Figures(Ladder(finding));

    private static Html Response(Finding finding, GainEstimate gain) => gain.Response.Count(p => p.Frequency > 0) < 2 ? Html.Empty : Parts.Figure(
        Chart.Lines(
            new("frequency ω (radians per unit of time)", IsLogarithmic: true), new("gain") { StartsAtZero = true },
            new Curve("frequency response", Stroke.Grids, gain.Response.Select(p => (p.Frequency, p.Gain))), Curve.Level("bound", Stroke.Proved, finding.Proved)),
        "Frequency response", "The largest singular value of G(iω), from the grids. The L2 gain is its peak.");

    private static Html Convergence(Finding finding, GainEstimate gain)
    {
        GridGain[] grids = [.. gain.Grids.Where(g => g.Gain is not null)];
        if (grids.Length == 0)
        {
            return Html.Empty;
        }

        // Labels that are very close would run together.
        double crowded = Math.Pow((double)grids[^1].N / grids[0].N, 0.07);
        var ticks = grids.Aggregate(ImmutableList<int>.Empty, (kept, g) => kept.IsEmpty || g.N >= crowded * kept[^1] ? kept.Add(g.N) : kept);
        return Parts.Figure(
            Chart.Lines(
                new("cells along each axis, N", IsLogarithmic: true, [.. ticks.Select(n => ((double)n, Numbers.Full(n)))]), new("gain"),
                new Curve("N×N grid", Stroke.GridPoints, grids.Select(g => ((double)g.N, g.Gain!.Value))),
                Curve.Level("bound", Stroke.Proved, finding.Proved), Curve.Level("estimate", Stroke.Estimate, gain.Value)),
            "Convergence of the grids",
            "The estimate is their limit" + (gain.ObservedOrder is { } order ? $"; the observed order is {Numbers.Digits(order, 3)}" : "") + ". A single grid may lie above the bound.");
    }

    // A state that the worst input leaves at rest, such as a velocity at frequency zero, would show only rounding errors.
    private static IEnumerable<StateField> Moving(ImmutableArray<StateField> fields)
    {
        static double Size(StateField field) => field.Values.All(double.IsFinite) ? field.Values.Select(Math.Abs).DefaultIfEmpty().Max() : 0;
        return fields.Where(field => Size(field) > 1e-12 * fields.Max(Size));
    }

    private static Html WorstCase(Finding finding, StateField field) => Parts.Figure(
        Chart.HeatMap(field, finding.Model.Domain), $"Worst-case state {field.Name}", $"Under the worst input of unit amplitude, at the instant when the states are largest, on a {field.N}×{field.N} grid.");

    private static Html Ladder(Finding finding)
    {
        if (finding.Grids.Target.Estimate is not ({ } estimate and > 0))
        {
            return Html.Empty;
        }

        // A gap below the estimate's own uncertainty cannot be measured, and is drawn at that level.
        double floor = Math.Max((finding.Grids.Uncertainty ?? 0) / estimate, 1e-9);
        (double X, double Y)[] gaps = [.. finding.Search.Rungs.Where(r => r.Value is not null).Select(r => ((double)r.Degree, Math.Max(finding.GapOf(r.Value) ?? 0, floor)))];
        return gaps.Length == 0 ? Html.Empty : Parts.Figure(
            Chart.Lines(
                new("degree", Ticks: [.. gaps.Select(g => (g.X, Numbers.Full(g.X))).Distinct()]), new("gap", IsLogarithmic: true),
                new Curve("gap", Stroke.ProvedPoints, gaps), Curve.Level("tolerance", Stroke.Estimate, finding.Options.Tolerance), Curve.Level("uncertainty", Stroke.Grids, floor)),
            "Gap against degree", "The degree is raised until the gap is within the tolerance. A gap below the estimate's uncertainty is drawn on that line.");
    }
}
