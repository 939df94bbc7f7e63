using System.Diagnostics;
using System.Globalization;
using PieGain.Lpi;

namespace PieGain.Benchmarks;

/// <summary>Runs the commands. Each is measured once for all the tables that show it.</summary>
internal sealed class Bench(Settings settings, string scratch)
{
    // Repeating a longer command would add minutes and no digits.
    private const double LongestRepeated = 3;
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);
    private readonly Dictionary<string, Measurement> _measured = [];

    /// <summary>The cores that this process may use, if commands can be held to some of them.</summary>
    public static int[] Cores { get; } = FindCores();

    public Settings Settings => settings;

    public string Scratch => scratch;

    public IEnumerable<Subject> PaperModels => settings.Subjects.Where(subject => subject.IsFromPaper);

    public static string Text(double value) => value.ToString("g6", CultureInfo.InvariantCulture);

    public IEnumerable<Subject> Group(string name) => settings.Subjects.Where(subject => subject.Group == name);

    /// <summary>A model that is not in models/.</summary>
    public Subject Write(string name, params string[] lines)
    {
        string path = Path.Combine(scratch, name + ".pde");
        File.WriteAllLines(path, lines);
        return new(name, path);
    }

    /// <summary>With no --tol among the flags, this is at the model's own tolerance.</summary>
    public Run Gain(Subject subject, params string[] flags)
    {
        string certificate = Path.Combine(scratch, $"{subject.Name}{string.Concat(flags)}.json");
        return Piegain("gain", subject, [.. flags, "--certificate", certificate]) with { Certificate = certificate };
    }

    public Run Piegain(string verb, Subject subject, params string[] flags) =>
        new(subject, Measure(["dotnet", settings.Piegain, verb, subject.Path, .. flags, "--json"]));

    /// <summary>The run with the median time.</summary>
    public Measurement Measure(string[] command, int cores = 2, double longestRepeated = LongestRepeated)
    {
        string[] pinned = Pinned(command, cores);
        string key = string.Join('\n', pinned);
        if (_measured.TryGetValue(key, out var known))
        {
            return known;
        }

        Console.Error.WriteLine(string.Join(' ', pinned.Select(Path.GetFileName)));
        List<Measurement> runs = [Measurement.Of(pinned, Limit)];
        while (runs.Count < settings.Repeats && runs[0].Seconds < longestRepeated)
        {
            runs.Add(Measurement.Of(pinned, Limit));
        }

        return _measured[key] = runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    /// <summary>The median time of each command. They take turns, so that a machine whose speed drifts slows them alike.</summary>
    public static double[] SecondsInTurn(params string[][] commands)
    {
        const int Turns = 31;
        double[] Turn() => Array.ConvertAll(commands, command => Measurement.Of(Pinned(command, cores: 2), Limit).Seconds);
        var turns = Enumerable.Range(0, Turns).Select(_ => Turn()).ToList();
        return [.. commands.Select((_, k) => turns.Select(turn => turn[k]).Order().ElementAt(Turns / 2))];
    }

    private static string[] Pinned(string[] command, int cores) =>
        Cores.Length > cores ? ["taskset", "-c", string.Join(',', Cores[..cores]), .. command] : command;

    private static int[] FindCores()
    {
        if (!OperatingSystem.IsLinux() || SdpSolvers.FindProgram("taskset") is null)
        {
            return [];
        }

        using var self = Process.GetCurrentProcess();
        long mask = self.ProcessorAffinity;
        return [.. Enumerable.Range(0, 64).Where(core => ((mask >> core) & 1) == 1)];
    }
}
