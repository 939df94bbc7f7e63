using System.Globalization;
using PieGain.Verification.Suites;

namespace PieGain.Verification.Reports;

/// <summary>Gap and time over the runs that a folder has seen.</summary>
internal static class Trend
{
    private const int SparkWidth = 44, SparkHeight = 14, RunsInSparkline = 15;

    public static Html Charts(ImmutableArray<RunRecord> runs)
    {
        string format = runs[^1].Started - runs[0].Started < TimeSpan.FromDays(1) ? "HH:mm" : "MM-dd";
        int stride = 1 + (runs.Length / 7);
        ChartAxis axis = new("run (UTC)", Ticks: [.. runs.Index().Where(r => (runs.Length - 1 - r.Index) % stride == 0).Select(r => ((double)r.Index, r.Item.Started.UtcDateTime.ToString(format, CultureInfo.InvariantCulture)))]);
        IEnumerable<(double, double)> Along(Func<RunRecord, double?> value) => runs.Select((run, i) => ((double)i, value(run) ?? double.NaN));
        double? Gap(RunRecord run, double quantile) => run.Models.Select(m => m.Gap).Where(gap => gap > 0).Order().ToArray() is { Length: > 0 } gaps ? gaps[(int)(quantile * (gaps.Length - 1))] : null;
        return Parts.Figures(
            Parts.Figure(
                Chart.Lines(axis, new("gap", IsLogarithmic: true), new("worst", Stroke.ProvedPoints, Along(run => Gap(run, 1))), new("median", Stroke.GridPoints, Along(run => Gap(run, 0.5)))),
                "Gap", $"Over the proved models of the last {runs.Length} runs. The small lines in the table follow each model."),
            Parts.Figure(
                Chart.Lines(
                    axis, new("seconds") { StartsAtZero = true },
                    new("slowest model", Stroke.ProvedPoints, Along(run => run.Models.Max(m => (double?)m.Seconds))), new("all models together", Stroke.GridPoints, Along(run => run.Models.Sum(m => m.Seconds)))),
                "Time", "For the proofs and the cross-checks, without the reports."));
    }

    /// <summary>A line the size of a word, on a logarithmic scale that spans at least a factor of four so that noise looks flat.</summary>
    public static Html Sparkline(double?[] values)
    {
        if (values.Length < 2)
        {
            return Html.Empty;
        }

        values = [.. values.TakeLast(RunsInSparkline)];
        (int Run, double Log)[] points = [.. values.Select((v, i) => (Run: i, Log: Math.Log2(v ?? 0))).Where(p => double.IsFinite(p.Log))];
        double low = points.Select(p => p.Log).DefaultIfEmpty().Min(), high = points.Select(p => p.Log).DefaultIfEmpty().Max(), span = Math.Max(high - low, 2);
        var path = points.Select(p => FormattableString.Invariant($"{p.Run * (double)SparkWidth / (values.Length - 1):0.#},{(SparkHeight / 2.0) - ((p.Log - ((low + high) / 2)) / span * (SparkHeight - 2)):0.#}"));
        return Html.Of($"<svg class=\"spark\" width=\"{SparkWidth}\" height=\"{SparkHeight}\" aria-hidden=\"true\"><polyline points=\"{string.Join(' ', path)}\"/></svg>");
    }
}
