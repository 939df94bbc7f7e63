using System.Globalization;
using PieGain.Verification.Suites;
using static PieGain.Verification.Reports.Parts;

namespace PieGain.Verification.Reports;

/// <summary>The front page of a run: whether anything broke, what changed, and then every model.</summary>
internal static class SuitePage
{
    /// <param name="history">The runs before this one, oldest first.</param>
    public static string Render(RunRecord run, ImmutableArray<RunRecord> history, PaperResults? paper)
    {
        var runs = history.Add(run);
        IEnumerable<Html> Remarks(IEnumerable<(string Name, string Text)> remarks) => remarks.GroupBy(r => r.Text, r => r.Name).Select(same => Html.Of(
            $"<b>{same.Select((name, i) => Html.Of($"{(i == 0 ? "" : ", ")}{Link(name, run.Models.FirstOrDefault(m => m.Name == name)?.Page)}"))}</b> {WithExcerpt(same.Key)}"));
        string compared = run.Baseline is null ? "No baseline was given." : run.Passed && !run.Changes.Any() ? $"Nothing differs from {run.Baseline}." : $"Compared with {run.Baseline}.";
        return Html.Page($"{run.Headline} · PieGain", Html.Of($"""
            <header class="banner {(run.Passed ? "passed" : "failed")}">
            <h1>{(run.Passed ? "✓" : "✗")} {run.Headline}</h1>
            <p>{run.Tally}. {compared}</p>
            <p class="aside">{run.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)} UTC · {Numbers.Seconds(run.Seconds)}</p>
            </header>
            {Section("What failed", List("failures", Remarks(run.Failures)))}
            {Section("What changed", List("notes", Remarks(run.Changes)))}
            {Section("Models", Models(run, runs))}
            {Section("Notes on the models", List("notes", Remarks(run.Models.SelectMany(m => m.Notes.Select(note => (m.Name, note))))))}
            {Section("Trend", history.IsEmpty ? Html.Of($"<p class=\"aside\">This is the first run in this folder. The next will show a trend of gap and time.</p>") : Trend.Charts(runs))}
            {Section("The paper's results beside ours", paper is null ? Html.Empty : PaperSection.Render(paper))}
            {Section("To repeat it", Html.Of($"""
                {Command(run.Command)}
                <p class="aside">This run is also in {Link(RunFolder.Results, RunFolder.Results)}, {Link(RunFolder.JUnit, RunFolder.JUnit)} and {Link(RunFolder.Summary, RunFolder.Summary)}.</p>
                """))}
            """));
    }

    // The lines after the first are a model's line and the caret under it.
    private static Html WithExcerpt(string text) => text.Split('\n', 2) is [var cause, var excerpt] ? Html.Of($"{cause}<pre>{excerpt}</pre>") : Html.Text(text);

    private static Html Link(string text, string? target) => target is null ? Html.Text(text) : Html.Of($"<a href=\"{target}\">{text}</a>");

    private static Html Models(RunRecord run, ImmutableArray<RunRecord> runs) => Table("llr", ["Model", "Verdict", "Bound", "Estimate", "Gap", "Tolerance", "Time"], SuiteTable.Ordered(run).Select(model =>
    {
        string[] cells = SuiteTable.Row(model);
        ModelOutcome?[] past = [.. runs.Select(r => r.Models.FirstOrDefault(m => m.Name == model.Name && m.HasVerdict))];
        return new[]
        {
            Html.Of($"<span class=\"mark {cells[1]}\" role=\"img\" aria-label=\"{cells[1]}\">{(model.Passed ? "✓" : "✗")}</span>{Link(model.Name, model.Page)}"), Badge(model.Verdict), Number(cells[3]), Number(cells[4]),
            Html.Of($"{Number(cells[5])}{Trend.Sparkline([.. past.Select(m => m?.Gap)])}"), Number(model.Tolerance, Numbers.Small),
            Html.Of($"{cells[6]}{Trend.Sparkline([.. past.Select(m => m?.Seconds)])}"),
        };
    }), folds: true);
}
