using PieGain.Verification.Suites;

namespace PieGain.Verification.Reports;

/// <summary>A run as rows of text, failures first, under a row of headings.</summary>
internal static class SuiteTable
{
    public static IEnumerable<ModelOutcome> Ordered(RunRecord run) => run.Models.OrderBy(m => m.Passed);

    public static string[][] Rows(RunRecord run) => [["Model", "Result", "Verdict", "Bound", "Estimate", "Gap", "Time"], .. Ordered(run).Select(Row)];

    public static string[] Row(ModelOutcome model) =>
    [
        model.Name, model.Passed ? "passed" : "failed", model.Verdict,
        model.Proved is { } proved ? (model.Rate is null ? "" : "rate ") + Numbers.Full(proved) : Parts.None,
        model.Estimate is { } estimate ? Numbers.Digits(estimate, 9) : Parts.None,
        model.Gap is { } gap ? Numbers.Small(gap) : Parts.None,
        model.Verdict == ModelOutcome.Missing ? Parts.None : Numbers.Seconds(model.Seconds),
    ];
}
