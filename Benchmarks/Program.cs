using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using PieGain.Verification;

namespace PieGain.Benchmarks;

/// <summary>dotnet run -c Release --project Benchmarks -- [SECTION...] [--models NAME...] [--repeat N] [--out DIR]</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        var subjects = Subject.Acceptance();
        Argument<string[]> sections = new("sections") { Description = "The parts to run. Default: all." };
        Option<string[]> models = new("--models") { Description = "Only these acceptance models.", HelpName = "NAME", AllowMultipleArgumentsPerToken = true };
        Option<int> repeat = new("--repeat") { Description = "Runs of each short command; the median counts.", DefaultValueFactory = _ => 3 };
        Option<string> folder = new("--out") { Description = "Where the results go.", HelpName = "DIR", DefaultValueFactory = _ => Path.Combine(Subject.Root, "artifacts", "benchmarks") };
        sections.AcceptOnlyFromAmong([.. Sections.All.Select(section => section.Name)]);
        models.AcceptOnlyFromAmong([.. subjects.Select(subject => subject.Name)]);
        RootCommand command = new("Measures PieGain's speed and memory against its targets and the alternatives.") { sections, models, repeat, folder };
        command.SetAction(arguments => Run(
            arguments.GetValue(sections) ?? [],
            subjects.FindAll(subject => arguments.GetValue(models) is not [_, ..] chosen || chosen.Contains(subject.Name)),
            arguments.GetValue(repeat),
            Directory.CreateDirectory(arguments.GetRequiredValue(folder)).FullName));
        return command.Parse(args).Invoke();
    }

    private static int Run(string[] chosen, List<Subject> subjects, int repeats, string folder)
    {
        if (!File.Exists(Bench.Piegain))
        {
            Console.Error.WriteLine("There is no Release build to measure. Run: dotnet run -c Release --project Benchmarks");
            return 2;
        }

        var scratch = Directory.CreateTempSubdirectory("piegain-benchmark-");
        try
        {
            Sections sections = new(new(subjects, repeats, scratch.FullName), folder);
            string machine = $"PieGain {BuildInfo.Version}, {BuildInfo.Platform}{Processor()}";
            List<Table> tables = [];
            foreach (var table in Sections.All.Where(section => chosen.Length == 0 || chosen.Contains(section.Name)).SelectMany(section => section.Run(sections)))
            {
                // Written after each table, so that an interrupted run keeps what it has.
                tables.Add(table);
                Console.WriteLine(table.Markdown);
                JsonObject json = new() { ["format"] = 1, ["machine"] = machine, ["tables"] = new JsonArray([.. tables.Select(t => t.Json)]) };
                OutputFile.Write(Path.Combine(folder, "results.json"), json.ToJsonString(new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
                OutputFile.Write(Path.Combine(folder, "results.md"), string.Join('\n', tables.Select(t => t.Markdown).Prepend($"# Benchmarks\n\n{machine}.\n")));
            }

            Console.WriteLine($"The results are in {folder}.");
            return 0;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Processor() =>
        File.Exists("/proc/cpuinfo") && File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal)) is { } name ? "," + name.Split(':', 2)[1] : "";
}
