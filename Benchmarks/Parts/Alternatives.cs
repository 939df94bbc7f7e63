using System.Globalization;
using PieGain.Lpi;
using PieGain.Verification.Reports;

namespace PieGain.Benchmarks.Parts;

/// <summary>Other ways to the same number: SLICOT on a grid, the paper's cone, the other solver, and published figures.</summary>
internal static class Alternatives
{
    public const string Picture = "accuracy-time.png";

    private static readonly int[] SlicotGrids = [12, 16, 24, 32];
    private static readonly string[] ForBothSolvers =
        ["kiss", "transport", "three-kinds", "advection", "anisotropic", "damped-wave", "dashpot", "hot-wall"];

    // From the examples and the manual of PIETOOLS, and from the papers that it cites.
    private static readonly Dictionary<string, string> PublishedFigures = new()
    {
        ["one-insulated-edge"] = "0.09431",
        ["distributed-disturbance"] = "0.17110",
        ["rod"] = "0.2083",
        ["coupled-rods"] = "0.8102",
        ["dashpot"] = "0.8419",
        ["delay"] = "25.907",
        ["stabilising-delay"] = "2.87",
        ["varying-rod"] = "25.249, 23.706, 23.622",
    };

    public static IEnumerable<Table> Published(Bench bench)
    {
        Table table = new("Published figures", "Model", "Published", "Proved: at least", "Proved: at most");
        foreach (var model in bench.Settings.Subjects.Where(model => PublishedFigures.ContainsKey(model.Name)))
        {
            var run = bench.Gain(model);
            table.Add(model.Name, PublishedFigures[model.Name], InFull(run.Number("lower")), InFull(run.Number("bound")));
        }

        return [table];
    }

    public static IEnumerable<Table> Slicot(Bench bench)
    {
        Table table = new("SLICOT", "Model", "Grid", "Error", "Time (s)", "PieGain is faster by");
        List<double?> ratios = [];
        foreach (var model in bench.PaperModels)
        {
            var ours = bench.Gain(model);
            var theirs = SlicotNorm(bench, model, SlicotGrids[^1]);
            ratios.Add(ours.Reaches(model.Gap) ? theirs?.Seconds / ours.Seconds : null);
            table.Add(model.Name, $"{SlicotGrids[^1]}×{SlicotGrids[^1]}", theirs?.Error, theirs?.Seconds, ratios[^1]);
        }

        Targets targets = new("against SLICOT");
        targets.AtLeast("The default command: times faster", 20, ratios);
        return [table, targets.Table];
    }

    public static IEnumerable<Table> Monomial(Bench bench) =>
        [Gains.Summary("The monomial cone", bench.PaperModels.Select(model => bench.Gain(model, "--cone", "monomial", "--tol", "1.5e-3")))];

    public static IEnumerable<Table> Solvers(Bench bench)
    {
        Table table = new("Solvers", "Model", "CSDP: gap", "CSDP: solve (s)", "Built-in: gap", "Built-in: solve (s)");
        foreach (var model in bench.Settings.Subjects.Where(model => ForBothSolvers.Contains(model.Name)))
        {
            var csdp = bench.Gain(model, "--solver", "csdp");
            var builtin = bench.Gain(model, "--solver", "builtin");
            table.Add(model.Name, csdp.Gap, csdp.Stage("solve"), builtin.Gap, builtin.Stage("solve"));
        }

        return [table];
    }

    public static IEnumerable<Table> Plot(Bench bench)
    {
        if (bench.PaperModels.FirstOrDefault() is not { } model)
        {
            return [];
        }

        (double, double)[] Proved(string cone, int degrees) =>
        [
            .. from degree in Enumerable.Range(1, degrees)
               let run = Growth.AtDegree(bench, model, cone, degree)
               where run.Gap > 0
               select (run.Seconds, run.Gap!.Value),
        ];

        var norms = SlicotGrids.Select(n => SlicotNorm(bench, model, n)).OfType<Norm>();
        Curve[] curves =
        [
            new("Legendre cone", Stroke.ProvedPoints, Proved("legendre", Growth.Degrees)),
            new("Monomial cone", Stroke.Other, Proved("monomial", 3)),
            new("SLICOT (no proof)", Stroke.GridPoints, [.. norms.Select(norm => (norm.Seconds, Math.Abs(norm.Error)))]),
        ];
        ChartAxis time = new("Time (s)", IsLogarithmic: true), error = new($"Relative error on {model.Name}", IsLogarithmic: true);
        File.WriteAllBytes(Path.Combine(bench.Settings.Out, Picture), Chart.Lines(time, error, curves));

        Table table = new($"The points of {Picture}", "Method", "Time (s)", "Error");
        foreach (var curve in curves)
        {
            foreach (var point in curve.Points)
            {
                table.Add(curve.Name, point.X, point.Y);
            }
        }

        return [table];
    }

    private static string? InFull(double? value) => value?.ToString(CultureInfo.InvariantCulture);

    /// <summary>Null without Octave and its control package.</summary>
    private static Norm? SlicotNorm(Bench bench, Subject model, int n)
    {
        if (SdpSolvers.FindProgram("octave-cli") is not { } octave)
        {
            return null;
        }

        string script = Path.Combine(Subject.Root, "Benchmarks", "slicot.m");
        var run = bench.Measure([octave, "--quiet", "--no-history", script, model.Name, Bench.Text(n)]);
        if (run.Output.Split(' ') is not [var gain, var seconds])
        {
            return null;
        }

        double error = (double.Parse(gain, CultureInfo.InvariantCulture) / model.Gain!.Value) - 1;
        return new(error, double.Parse(seconds, CultureInfo.InvariantCulture));
    }

    /// <summary>SLICOT's norm on one grid. Its seconds leave out Octave's start and the building of the matrices.</summary>
    private sealed record Norm(double Error, double Seconds);
}
