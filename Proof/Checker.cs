namespace PieGain.Proof;

/// <summary>Checks certificates in exact arithmetic.</summary>
public static class Checker
{
    /// <summary>Checks a certificate's text.</summary>
    /// <exception cref="FormatException">The text is damaged, oversized or of a newer format. The message starts with source:line:column.</exception>
    public static CheckResult Check(string json, string source = "certificate", CancellationToken cancellation = default) => new(null, "No kind of term is known yet.");

    /// <summary>Checks a certificate file.</summary>
    /// <exception cref="FormatException">The file is damaged, oversized or of a newer format. The message starts with path:line:column.</exception>
    public static CheckResult CheckFile(string path, CancellationToken cancellation = default) => Check(File.ReadAllText(path), path, cancellation);
}
