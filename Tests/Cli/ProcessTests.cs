using System.Diagnostics;
using System.Globalization;
using PieGain.Tests.Verification;

namespace PieGain.Tests.Cli;

/// <summary>What needs a process of its own: signals and the environment.</summary>
[Platform(Exclude = "Win")]
public class ProcessTests
{
    [Test]
    public void ASolverThatIsAskedForAndAbsentIsAFaultOfTheMachine()
    {
        using Scratch scratch = new();
        using var process = Start(scratch, scratch["absent"], "gain", Repository.ModelPath("kiss"), "--solver", "csdp");
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.That((process.ExitCode, errors.TrimEnd().Split('\n').Length), Is.EqualTo((3, 1)), errors);
    }

    [TestCase("gain")]
    [TestCase("verify")]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void TerminationEndsTheSolverAndLeavesNoTemporaryFile(string command)
    {
        using Scratch scratch = new();
        string model = scratch.Write("models/heat.pde", MadeUp.Heat), solver = scratch.Write("csdp", $"#!/bin/sh\necho $$ > '{scratch["pid.new"]}'\nmv '{scratch["pid.new"]}' '{scratch["pid"]}'\nexec sleep 600\n");
        File.SetUnixFileMode(solver, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        using var process = Start(scratch, solver, [.. command == "gain" ? new[] { "gain", model } : ["verify", scratch["models"], "--out", scratch["out"]], "--solver", "csdp"]);
        Assert.That(() => File.Exists(scratch["pid"]), Is.True.After(120_000, 50));
        using var hung = Process.GetProcessById(int.Parse(scratch.Read("pid"), CultureInfo.InvariantCulture));

        Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();

        Assert.That(process.WaitForExit(TimeSpan.FromMinutes(1)) ? process.ExitCode : -1, Is.EqualTo(143));
        Assert.That(Directory.GetFileSystemEntries(scratch["tmp"]), Is.Empty);

        // Where nothing reaps an orphan it stays listed, but with no memory.
        Assert.That(() => hung.HasExited || hung.WorkingSet64 == 0, Is.True.After(10_000, 50));
    }

    private static Process Start(Scratch scratch, string csdp, params string[] args) => Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "piegain.dll"), .. args])
    {
        RedirectStandardError = true,
        Environment = { ["PIEGAIN_CSDP"] = csdp, ["TMPDIR"] = Directory.CreateDirectory(scratch["tmp"]).FullName },
    });
}
