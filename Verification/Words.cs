using PieGain.Pde.Syntax;

namespace PieGain.Verification;

/// <summary>Text that every kind of output shares.</summary>
internal static class Words
{
    /// <summary>The name of a verdict, cone or solver in flags and in output.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>
    /// The text with lines that break just where the model reader's do, so that a comment cannot pass for a live line,
    /// and with a mark for each character that would steer a terminal, reorder the text or be illegal in XML.
    /// </summary>
    public static string Printable(string text) => string.Concat(text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes().Select(rune => rune.Value switch
    {
        '\t' => "\t",
        _ when rune.IsBmp && SourceText.IsLineBreak((char)rune.Value) => "\n",
        < 0x20 or (>= 0x7F and < 0xA0) or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF => "\uFFFD",
        _ => rune.ToString(),
    }));

    /// <summary>One word of a POSIX shell's command line.</summary>
    public static string ShellWord(string text) =>
        text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || "_-+./:=,".Contains(c)) ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
