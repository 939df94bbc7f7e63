using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace PieGain.Sdp;

/// <summary>The external program CSDP, run in a temporary folder of its own because it reads its settings from the current one.</summary>
internal sealed partial record CsdpSolver(string Executable) : ISdpSolver
{
    private const int MostVariables = 23_169;
    private const int LongestMessage = 300;

    // About a gigabyte of text.
    private const double MostEntries = 3e7;

    // A perturbed objective moves the optimum by more than the gaps that are wanted here.
    private const string Settings = "perturbobj=0\nprintlevel=1\n";

    public string Name => "csdp";

    /// <summary>When to take the solver for hung; null allows far more than the program's size calls for.</summary>
    public TimeSpan? TimeLimit { get; init; }

    public string? Refusal(SdpSize size) =>
        size.Variables > MostVariables ? $"{size} is too large for CSDP, which takes 23169 variables"
            : size.Entries > MostEntries ? string.Create(CultureInfo.InvariantCulture, $"{size} has {size.Entries:0} entries, too many to hand to CSDP; try the built-in solver")
            : size.RefusalForMemory((8 * (((double)size.Variables * size.Variables) + (11 * size.Squares))) + (40 * size.Entries));

    public SdpOutcome Solve(SdpProgram program, CancellationToken cancellation) =>
        SlackBlocks.Solve(program, blocks => SolveAll(blocks, cancellation));

    private SdpOutcome SolveAll(SdpProgram program, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        ScaledProgram scaled = new(program);
        TurnedProgram turned = new(scaled.Program, MostEntries);
        var size = SdpSize.Of(turned.Program);
        if (Refusal(size) is { } refusal)
        {
            return SdpOutcome.Without(SdpStatus.Failed, refusal);
        }

        string? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("piegain-csdp-").FullName;
            File.WriteAllText(Path.Combine(folder, "param.csdp"), Settings);
            using (var writer = File.CreateText(Path.Combine(folder, "program.dat-s")))
            {
                SdpaFile.Write(turned.Program, writer, cancellation);
            }

            var outcome = Run(folder, size, cancellation);
            return scaled.Unscaled(turned.Unturned(WithPoint(outcome, Path.Combine(folder, "solution"), program)));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SolverStartException(TemporaryFolderFault(fault));
        }
        finally
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private static SdpOutcome WithPoint(SdpOutcome outcome, string solution, SdpProgram program)
    {
        if (outcome.Status is SdpStatus.Failed or SdpStatus.Infeasible or SdpStatus.Unbounded)
        {
            return outcome;
        }

        if (CsdpSolution.Read(solution, program) is not var (y, x))
        {
            return outcome with { Status = SdpStatus.Failed, Detail = "CSDP left no solution that can be read" };
        }

        return outcome with { Y = [.. y], X = [.. x.Select(block => block.ToImmutableArray())] };
    }

    private static string TemporaryFolderFault(Exception fault)
    {
        string folder = Path.TrimEndingDirectorySeparator(Path.GetTempPath());
        string cause = fault switch
        {
            _ when !Directory.Exists(folder) => "there is no such folder",
            UnauthorizedAccessException => "permission denied",
            _ => fault.Message.Split(" : '")[0].TrimEnd('.'),
        };
        return $"CSDP needs temporary files, and none can be written in {folder}: {cause}. TMPDIR names that folder.";
    }

    private SdpOutcome Run(string folder, SdpSize size, CancellationToken cancellation)
    {
        var limit = TimeLimit ?? TimeSpan.FromSeconds(Math.Min(120 + (size.Work / 2e7), 86_400));
        using var process = new Process();
        process.StartInfo = new(Executable, ["program.dat-s", "solution"]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // BLAS threads wait by spinning, which on a busy machine costs more than a small program gains.
        if (size.Work < 2e10)
        {
            process.StartInfo.Environment["OPENBLAS_NUM_THREADS"] = "1";
        }

        var iterations = 0;
        string? firstOutput = null, complaint = null;
        process.ErrorDataReceived += (_, line) => complaint ??= UnlessBlank(line.Data);
        process.OutputDataReceived += (_, line) =>
        {
            firstOutput ??= UnlessBlank(line.Data);
            if (line.Data?.StartsWith("Iter:", StringComparison.Ordinal) == true)
            {
                iterations++;
            }
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new SolverStartException($"CSDP at {Executable} cannot be started: {new Win32Exception(error.NativeErrorCode).Message}.");
        }

        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var clock = Stopwatch.StartNew();
        while (!process.WaitForExit(50))
        {
            if (cancellation.IsCancellationRequested || clock.Elapsed > limit)
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
                cancellation.ThrowIfCancellationRequested();
                return SdpOutcome.Without(SdpStatus.Failed, string.Create(CultureInfo.InvariantCulture, $"CSDP was stopped after {limit.TotalSeconds:0} s"));
            }
        }

        // The last lines of output only count iterations, and are not worth waiting for if a stray child holds the pipe.
        process.WaitForExitAsync(CancellationToken.None).Wait(TimeSpan.FromSeconds(1), cancellation);
        cancellation.ThrowIfCancellationRequested();
        bool hasWorked = iterations > 0 || File.Exists(Path.Combine(folder, "solution"));
        string? message = complaint ?? firstOutput;
        if (!hasWorked && IsFailureToStart(process.ExitCode, message))
        {
            string said = message is null ? "" : $": {message[..Math.Min(message.Length, LongestMessage)].TrimEnd('.')}";
            throw new SolverStartException(string.Create(
                CultureInfo.InvariantCulture, $"CSDP at {Executable} cannot be started (exit {process.ExitCode}){said}."));
        }

        var (status, detail) = Meaning(process.ExitCode);
        return SdpOutcome.Without(status, detail) with { Iterations = iterations };
    }

    /// <summary>
    /// Shells and loaders exit with 126 or 127, and Windows with a negative status. A wrapper may use any code, even one of CSDP's own,
    /// but what it prints first is not CSDP's banner.
    /// </summary>
    private static bool IsFailureToStart(int exit, string? message) => exit switch
    {
        126 or 127 or < 0 => true,
        0 or (>= 200 and <= 206) => false,
        _ => message is not null && !Banner().IsMatch(message),
    };

    private static string? UnlessBlank(string? line) => string.IsNullOrWhiteSpace(line) ? null : line.Trim();

    [GeneratedRegex(@"^CSDP \d")]
    private static partial Regex Banner();

    /// <summary>CSDP's primal is the program in X, and its dual the one in y.</summary>
    private static (SdpStatus Status, string Detail) Meaning(int exit) => exit switch
    {
        0 => (SdpStatus.Solved, "solved"),
        1 => (SdpStatus.Unbounded, "unbounded"),
        2 => (SdpStatus.Infeasible, "infeasible"),
        3 => (SdpStatus.NearlySolved, "solved to reduced accuracy"),
        4 => (SdpStatus.IterationLimit, "reached the limit on iterations"),
        5 or 6 => (SdpStatus.Stalled, "stalled at the edge of feasibility"),
        7 => (SdpStatus.Stalled, "stalled"),
        8 => (SdpStatus.Stalled, "stalled on a singular matrix"),
        9 => (SdpStatus.Failed, "CSDP met a number that is not finite"),
        >= 200 and <= 206 => (SdpStatus.Failed, string.Create(CultureInfo.InvariantCulture, $"CSDP could not read the program, write its solution or get memory (exit {exit})")),
        _ => (SdpStatus.Failed, string.Create(CultureInfo.InvariantCulture, $"CSDP died (exit {exit})")),
    };
}
