using System.Runtime;

namespace PieGain.Cli;

/// <summary>
/// Has a second core load the code that a verb will need, which is most of the time of a short command. A precompiled build records
/// what that is. Without a record the command only starts more slowly.
/// </summary>
internal static class Preloading
{
    public static void Start(string[] args)
    {
        if (RecordOf(args) is not { } name || !File.Exists(Path.Combine(AppContext.BaseDirectory, name)))
        {
            return;
        }

        try
        {
            Play(name);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A proof needs no temporary folder, so this must not fail for want of one.
        }
    }

    private static string? RecordOf(string[] args) => args switch
    {
        ["gain" or "sweep" or "verify-model", ..] => "gain.preload",
        ["stability" or "threshold", ..] => "stability.preload",
        ["check", ..] => "check.preload",
        _ => null,
    };

    /// <summary>The runtime reads the record at once, and would overwrite it on exit. So it gets a copy, whose folder is gone by then.</summary>
    private static void Play(string name)
    {
        var scratch = Directory.CreateTempSubdirectory("piegain-");
        string copy = Path.Combine(scratch.FullName, name);
        try
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, name), copy);
            ProfileOptimization.SetProfileRoot(scratch.FullName);
            ProfileOptimization.StartProfile(name);
        }
        finally
        {
            File.Delete(copy);
            scratch.Delete();
        }
    }
}
