namespace PieGain.Verification.Reports;

/// <summary>A sweep as rows, the first of which holds the headings.</summary>
internal static class SweepTable
{
    public static string[][] Readable(Sweep sweep, ImmutableArray<int> grids) =>
    [
        [sweep.Parameter, "verdict", "bound", "estimate", "gap", "peak at", .. grids.Select(n => $"grid {n}×{n}")],
        .. sweep.Points.Select(p => (string[])
        [
            Numbers.Readable(p.Value), p.Finding.Verdict.Word(), Cell(p.Finding.Proved, Numbers.Full), Cell(p.Finding.Grids.Value, v => Numbers.Digits(v, 9)), Cell(p.Finding.Gap, Numbers.Small),
            Cell(p.Finding.Grids.Gain?.PeakFrequency, v => Numbers.Digits(v, 5)), .. grids.Select(n => Cell(p.Finding.Grids.GainOn(n), v => Numbers.Digits(v, 7))),
        ]),
    ];

    /// <summary>The reasons and notes, each once, with the values at which it holds.</summary>
    public static IEnumerable<string> Remarks(Sweep sweep) =>
        sweep.Points.SelectMany(p => p.Finding.Notes.Prepend(p.Finding.Verdict == Verdict.Unstable ? null : p.Finding.Reason).OfType<string>().Select(text => (p.Value, Text: text))).GroupBy(r => r.Text)
            .Select(same => same.Count() == sweep.Points.Length ? same.Key : $"At {sweep.Parameter} = {string.Join(", ", same.Select(r => Numbers.Readable(r.Value)))}: {same.Key}");

    public static string Solvers(Sweep sweep) => $"Solver: {string.Join(", ", sweep.Points.Select(p => p.Finding.Search.Solver).Distinct())}.";

    public static string Csv(Sweep sweep, ImmutableArray<int> grids)
    {
        static string Number(double? value) => value is { } number && double.IsFinite(number) ? Numbers.Full(number) : "";
        string[][] rows =
        [
            [CsvText(sweep.Parameter), "verdict", "bound", "estimate", "uncertainty", "gap", "peakFrequency", .. grids.Select(n => $"grid{n}"), "notes"],
            .. sweep.Points.Select(p => (string[])
            [
                Number(p.Value.ToDouble()), p.Finding.Verdict.Word(), Number(p.Finding.Proved), Number(p.Finding.Grids.Value), Number(p.Finding.Grids.Uncertainty), Number(p.Finding.Gap),
                Number(p.Finding.Grids.Gain?.PeakFrequency), .. grids.Select(n => Number(p.Finding.Grids.GainOn(n))), CsvText(string.Join(' ', p.Finding.Notes.Prepend(p.Finding.Reason).OfType<string>())),
            ]),
        ];
        return string.Concat(rows.Select(row => string.Join(',', row) + "\n"));
    }

    /// <summary>A cell that stays text: an apostrophe stops a spreadsheet from running what looks like a formula.</summary>
    public static string CsvText(string text)
    {
        text = Words.Printable(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\n', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"\n\t") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private static string Cell(double? value, Func<double, string> format) => value is { } number ? format(number) : Parts.None;
}
