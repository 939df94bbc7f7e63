namespace PieGain.Benchmarks.Parts;

/// <summary>Models that need high degrees or have many states, beside an earlier build.</summary>
internal static class HardModels
{
    private static readonly (string Name, double Gap, double Seconds)[] Cases =
    [
        ("fast-flow", 1e-4, 3),
        ("faster-flow", 1e-3, 6),
        ("long-strip", 1e-4, 2),
        ("eight-layers", 1e-3, 3),
        ("transport-with-growth", 1e-3, 4),
    ];

    public static IEnumerable<Table> Measure(Bench bench)
    {
        string? earlier = EarlierBuild.Find(bench.Settings.Earlier, bench.Scratch);
        Table table = new(
            "Hard models", "Model", "Tolerance", "Gap", "Time (s)", "Memory (MB)", "Earlier: gap", "Earlier: time (s)", "Earlier: memory (MB)");
        Targets targets = new("hard models");
        List<Run> runs = [];
        double? earlierSeconds = 0;
        foreach (var (name, gap, seconds) in Cases)
        {
            if (bench.Settings.Subjects.Find(subject => subject.Name == name) is not { } model)
            {
                continue;
            }

            var now = bench.Gain(model, "--tol", Bench.Text(gap));
            var before = earlier is null ? null : new Run(model, bench.Measure(["dotnet", earlier, "gain", model.Path, "--tol", Bench.Text(gap), "--json"]));
            table.Add(name, gap, now.Gap, now.Seconds, now.Megabytes, before?.Gap, before?.Seconds, before?.Megabytes);
            targets.AtMost($"{name}: gap", gap, now.Gap);
            targets.Cost(name, [now], seconds, megabytes: 400);
            runs.Add(now);
            earlierSeconds += before?.Seconds;
        }

        double? speedUp = runs.Count == 0 ? null : earlierSeconds / runs.Sum(run => run.Seconds);
        targets.AtLeast("Together: times faster than the earlier build", 5, speedUp);

        var highDegree = bench.Gain(HighDegree(bench));
        targets.Cost($"A reaction x^12*y^12 ({highDegree.Verdict})", [highDegree], seconds: 10, megabytes: 400);
        var paper = PaperBeside(earlier, bench, targets);
        return [table, paper, Gains.ByStage("Hard models, by stage", runs), targets.Table];
    }

    private static Table PaperBeside(string? earlier, Bench bench, Targets targets)
    {
        Table table = new("The paper's models beside the earlier build", "Model", "Time (s)", "Earlier: time (s)");
        foreach (var model in bench.PaperModels)
        {
            string[] Command(string piegain) => ["dotnet", piegain, "gain", model.Path, "--tol", "1e-4", "--json"];
            var times = earlier is null ? null : Bench.SecondsInTurn(Command(bench.Settings.Piegain), Command(earlier));
            table.Add(model.Name, times?[0], times?[1]);
            targets.AtMost($"{model.Name}: time over that of the earlier build", 1, times?[0] / times?[1]);
        }

        return table;
    }

    private static Subject HighDegree(Bench bench) => bench.Write(
        "high-degree",
        "domain x, y in [0, 1]; state u; input w; output z",
        "u_t = u_xx + u_yy + x^12*y^12*u + w; z = int(u)",
        "u(0, y) = u(1, y) = u(x, 0) = u(x, 1) = 0");
}
