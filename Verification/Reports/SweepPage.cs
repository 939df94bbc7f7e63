using PieGain.Verification.Suites;
using static PieGain.Verification.Reports.Parts;

namespace PieGain.Verification.Reports;

/// <summary>The report on a sweep.</summary>
internal static class SweepPage
{
    public static string Render(Sweep sweep, ImmutableArray<int> grids)
    {
        var first = sweep.Points[0].Finding;
        string title = $"{SuiteModel.NameOf(first.Model.Source)}: gain against {MathMl.Symbol(sweep.Parameter)}";
        string[] flags =
        [
            "--vary", $"{sweep.Parameter}={Numbers.Exact(sweep.Points[0].Value)}:{Numbers.Exact(sweep.Points[^1].Value)}:{sweep.Points.Length}",
            .. grids.IsEmpty ? [] : new[] { "--grids", string.Join(',', grids) },
        ];
        string tally = string.Join(", ", sweep.Points.CountBy(p => p.Finding.Verdict.Word()).Select(v => $"{v.Value} {v.Key}"));
        return Html.Page(title, Html.Of($"""
            {ModelPage.Heading(title, Html.Empty, first.Model)}
            <p>{Numbers.Count(sweep.Points.Length, "value")}: {tally}. {SweepTable.Solvers(sweep)}</p>
            {List("notes", SweepTable.Remarks(sweep).Select(Html.Text))}
            {Figures(GainFigure(sweep, grids.IsEmpty ? null : grids.Max(), "Proved bound and estimate", "The gain is proved at the marked values; the lines between them only guide the eye."), GapFigure(sweep))}
            {Section("Model", ModelPage.Equations(first.Model, sweep.Parameter))}
            {Section("Values", Values(sweep, grids))}
            {Section("To repeat it", Command(ProofRequest.Command("sweep", first, first.Model.Overrides.Remove(sweep.Parameter), flags)))}
            """));
    }

    public static Html Values(Sweep sweep, ImmutableArray<int> grids)
    {
        var rows = SweepTable.Readable(sweep, grids);
        return Table("rlr", rows[0].Select((heading, i) => i == 0 ? MathMl.Symbol(heading) : char.ToUpperInvariant(heading[0]) + heading[1..]), rows[1..].Select(row => row.Select((cell, i) => i == 1 ? Badge(cell) : Number(cell))));
    }

    /// <param name="grid">A grid to draw beside the bound.</param>
    public static Html GainFigure(Sweep sweep, int? grid, string title, string caption)
    {
        double[] gains = [.. sweep.Points.Select(p => p.Finding.Proved ?? p.Finding.Grids.Value).OfType<double>().DefaultIfEmpty(0)];
        bool isWide = gains.Min() > 0 && gains.Max() > 100 * gains.Min();
        return Figure(
            Chart.Lines(
                new(MathMl.Symbol(sweep.Parameter)), new("L2 gain", isWide) { StartsAtZero = !isWide },
                new("proved bound", Stroke.ProvedPoints, Along(sweep, f => f.Verdict == Verdict.Verified ? f.Proved : null)),
                new("estimate", Stroke.Estimate, Along(sweep, f => f.Grids.Value)),
                new($"{grid}×{grid} grid", Stroke.Other, Along(sweep, f => f.Grids.GainOn(grid ?? 0))),
                new("unstable", Stroke.Stripes, sweep.Points.Where(p => p.Finding.Verdict == Verdict.Unstable).Select(p => (p.Value.ToDouble(), double.NaN)))),
            title, caption);
    }

    public static IEnumerable<(double X, double Y)> Along(Sweep sweep, Func<Finding, double?> value) => sweep.Points.Select(p => (p.Value.ToDouble(), value(p.Finding) ?? double.NaN));

    private static Html GapFigure(Sweep sweep) => !sweep.Points.Any(p => p.Finding.Gap > 0) ? Html.Empty : Figure(
        Chart.Lines(
            new(MathMl.Symbol(sweep.Parameter)), new("gap", IsLogarithmic: true),
            new("bound / estimate − 1", Stroke.ProvedPoints, Along(sweep, f => f.Gap)), Curve.Level("tolerance", Stroke.Estimate, sweep.Points[0].Finding.Options.Tolerance)),
        "Gap", "It drops wherever a higher degree is needed to meet the tolerance.");
}
