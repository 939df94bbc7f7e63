using System.Text.Json.Nodes;

namespace PieGain.Benchmarks;

/// <summary>What PieGain aims at, what was measured and whether the aim holds. Of several models, the worst one counts.</summary>
internal static class Targets
{
    public static IEnumerable<Table> Paper(Bench bench)
    {
        GainRun[] usual = [.. bench.PaperModels.Select(model => bench.Gain(model, 1e-4))], tight = [.. bench.PaperModels.Select(model => bench.Gain(model, 2e-6))];
        var checks = usual.Concat(tight).Select(run => (Run: run, Check: bench.Check(run), Megabytes: File.Exists(run.Certificate) ? new FileInfo(run.Certificate).Length / 1e6 : default(double?))).ToList();
        yield return new("The paper's models", ["Model", "Tolerance", "Gap", "Time (s)", "Memory (MB)", "Check (s)", "Certificate (kB)"],
            [.. checks.Select((c, k) => new object?[] { c.Run.Subject.Name, k < usual.Length ? 1e-4 : 2e-6, c.Run.Gap, c.Run.Command.Seconds, c.Run.Command.Megabytes, c.Check.Seconds, c.Megabytes * 1000 })]);
        yield return Judged("the paper's models",
        [
            .. Reaching("To 1e-4", usual, 1e-4, seconds: 1, megabytes: 300),
            .. Reaching("To 2e-6", tight, 2e-6, seconds: 5),
            AtMost("`check` of those certificates: time (s)", 0.5, checks.Select(c => c.Check.Exit == 0 ? c.Check.Seconds : default(double?))),
            AtMost("Size of those certificates (MB)", 1, checks.Select(c => c.Megabytes)),
        ]);
    }

    public static Table AgainstSlicot(Bench bench) => Judged("against SLICOT",
        [AtLeast("To 1e-4: times faster than SLICOT on 32×32", 20, bench.PaperModels.Select(model => bench.Gain(model, 1e-4) is var run && run.Reaches(1e-4) ? bench.Slicot(model, 32)?.Seconds / run.Command.Seconds : null))]);

    public static Table Acceptance(GainRun[] runs) => Judged("the acceptance models",
    [
        AtMost("Models that miss their gap or verdict", 0, [runs.Count(run => run.Subject.Gain is null ? run.Verdict != "unstable" : !run.Reaches(run.Subject.Gap))]),
        AtMost("Each model: time (s)", 15, runs.Select(run => (double?)run.Command.Seconds)),
        AtMost($"All {runs.Length} together: time (s)", 90, [runs.Sum(run => run.Command.Seconds)]),
        AtMost("Each model: memory (MB)", 1000, runs.Select(run => (double?)run.Command.Megabytes)),
    ]);

    public static IEnumerable<Table> Sweep(Bench bench)
    {
        double? two = Seconds(bench.Sweep(2)), one = Bench.Cores.Length > 1 ? Seconds(bench.Sweep(1)) : null;
        yield return Judged("a sweep of kiss over 101 values", [AtMost("On two cores: time (s)", 20, [two]), AtLeast("Times faster on two cores than on one", 1.7, [one / two])]);

        static double? Seconds(Measurement sweep) =>
            sweep.Exit == 0 && JsonNode.Parse(sweep.Output)!.AsArray().Count(point => (string?)point!["verdict"] == "verified") == 101 ? sweep.Seconds : null;
    }

    public static Table Chain(GainRun run) => Judged("a chain of four diffusing states", [.. Reaching("To 1e-3", [run], 1e-3, seconds: 60, megabytes: 2000)]);

    public static Table LargeGrid(double? ratio) => Judged("large grids", [AtMost("Time of 400×400 over that of 126×126", 30, [ratio])]);

    private static Table Judged(string subject, List<object?[]> rows) => new($"Targets: {subject}", ["Work", "Target", "Measured", "Holds"], rows);

    private static IEnumerable<object?[]> Reaching(string work, GainRun[] runs, double gap, double seconds, double? megabytes = null)
    {
        yield return AtMost($"{work}: gap", gap, runs.Select(run => run.Verdict == "verified" ? run.Gap : null));
        yield return AtMost($"{work}: time (s)", seconds, runs.Select(run => (double?)run.Command.Seconds));
        if (megabytes is { } most)
        {
            yield return AtMost($"{work}: memory (MB)", most, runs.Select(run => (double?)run.Command.Megabytes));
        }
    }

    private static object?[] AtMost(string work, double target, IEnumerable<double?> figures)
    {
        double? worst = Complete(figures).Max();
        return [work, $"≤ {target:g}", worst, worst <= target];
    }

    private static object?[] AtLeast(string work, double target, IEnumerable<double?> figures)
    {
        double? worst = Complete(figures).Min();
        return [work, $"≥ {target:g}", worst, worst >= target];
    }

    // If one figure is missing, because a command failed or a program is absent, the others meet no target.
    private static List<double?> Complete(IEnumerable<double?> figures) => figures.ToList() is var all && all.Contains(null) ? [] : all;
}
