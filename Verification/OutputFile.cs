using System.Text;

namespace PieGain.Verification;

/// <summary>Writes files whole or not at all.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    /// <summary>Finds out, before any long work, whether a file can be written.</summary>
    /// <exception cref="IOException">It cannot.</exception>
    public static void Probe(string path) => Explained(path, () =>
    {
        if (!IsDevice(path))
        {
            Touch(RealPath(path));
        }
    });

    /// <summary>Makes a folder if there is none, and finds out whether files can be written in it.</summary>
    /// <exception cref="IOException">They cannot.</exception>
    public static void MakeFolder(string path) => Explained(path, () => Touch(Path.Combine(Directory.CreateDirectory(path).FullName, "file")));

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <exception cref="IOException">The file cannot be written; what was there is unchanged.</exception>
    public static void Write(string path, Action<TextWriter> write) => Explained(path, () =>
    {
        if (IsDevice(path))
        {
            using var device = Writer(new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite));
            write(device);
            return;
        }

        string target = RealPath(path), draft = Draft(target);
        try
        {
            using (var writer = Writer(new FileStream(draft, FileMode.CreateNew, FileAccess.Write)))
            {
                write(writer);
                writer.Flush();
                ((FileStream)writer.BaseStream).Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    });

    /// <summary>Whether two paths lead to one file, links included.</summary>
    public static bool AreSame(string first, string second) =>
        string.Equals(RealPath(first), RealPath(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    // A rename would replace /dev/null or /dev/stdout itself.
    private static bool IsDevice(string path) => File.Exists(path) && (IsUnderDev(Path.GetFullPath(path)) || IsUnderDev(RealPath(path)));

    private static bool IsUnderDev(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private static string RealPath(string path, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = RealPath(parent, links), real = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(real).LinkTarget is not { } target ? real
            : links < MostLinks ? RealPath(Path.Combine(folder, target), links + 1)
            : throw new IOException($"{path}: its links form a loop.");
    }

    private static string Draft(string target) => Path.Combine(Path.GetDirectoryName(target)!, $".piegain-{Path.GetRandomFileName()}");

    private static void Touch(string target) => File.Create(Draft(target), 1, FileOptions.DeleteOnClose).Dispose();

    private static StreamWriter Writer(FileStream stream) => new(stream, new UTF8Encoding(false)) { NewLine = "\n" };

    // The system's message would name the draft, which the user has never heard of.
    private static void Explained(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string cause = fault switch
            {
                UnauthorizedAccessException => "permission denied",
                DirectoryNotFoundException or FileNotFoundException => "no file can be made there",
                _ => fault.Message.Split(" : '")[0],
            };
            throw new IOException($"{path}: cannot be written: {cause}.", fault);
        }
    }
}
