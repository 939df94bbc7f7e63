using System.Text;

namespace PieGain.Verification;

/// <summary>Text that every kind of output shares.</summary>
internal static class Words
{
    /// <summary>The name of a verdict, cone or solver in flags and in output.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>The text without what would steer a terminal or is not allowed in XML.</summary>
    public static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").EnumerateRunes().Select(r => (Rune.IsControl(r) && r.Value is not ('\n' or '\t')) || r.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : r));

    /// <summary>One word of a POSIX shell's command line.</summary>
    public static string ShellWord(string text) =>
        text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || "_-+./:=,".Contains(c)) ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
