using System.Globalization;

namespace PieGain.Pde.Syntax;

/// <summary>The characters from Start up to End of a text.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public TextSpan To(TextSpan last) => new(Start, last.End);
}

/// <summary>A named text, and the way from a position in it to a message.</summary>
internal sealed class SourceText
{
    private const int ExcerptReach = 70;
    private const int QuoteLength = 60;
    private readonly List<int> _lineStarts = [0];

    public SourceText(string name, string text)
    {
        (Name, Text) = (name, text);
        if (text.Length > Limits.FileBytes)
        {
            throw new ModelException(name, 1, 1, FormattableString.Invariant($"the text is longer than the limit of {Limits.FileBytes:N0} characters"));
        }

        for (int i = 0; i < text.Length; i++)
        {
            if (IsLineBreak(text[i]) && !text.AsSpan(i).StartsWith("\r\n"))
            {
                _lineStarts.Add(i + 1);
            }
        }
    }

    public string Name { get; }

    public string Text { get; }

    public int LineCount => _lineStarts.Count;

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    /// <summary>A line, counted from 1, without its break.</summary>
    public TextSpan Line(int line)
    {
        int start = _lineStarts[line - 1], end = line < LineCount ? _lineStarts[line] : Text.Length;
        while (end > start && IsLineBreak(Text[end - 1]))
        {
            end--;
        }

        return new(start, end);
    }

    public int LineOf(int position) => _lineStarts.BinarySearch(position) is var found && found >= 0 ? found + 1 : ~found;

    /// <summary>The span on one line, without comments and marks of continuation.</summary>
    public string Typed(TextSpan span) => string.Join(' ', Text[span.Start..span.End].Split(['\r', '\n'])
        .Select(line => line.Split('#')[0].Trim().TrimEnd('\\').Replace("...", "", StringComparison.Ordinal).Trim()).Where(line => line.Length > 0));

    /// <summary>The span in quotes, cut short if it is long.</summary>
    public string Quote(TextSpan span) => Printable(Typed(span) is var typed && typed.Length > QuoteLength ? $"'{typed[..QuoteLength]}…'" : $"'{typed}'");

    /// <summary>Whether the position follows a comma that has a digit on each side.</summary>
    public bool FollowsDecimalComma(int position) =>
        position >= 2 && position < Text.Length && Text[position - 1] == ',' && char.IsAsciiDigit(Text[position - 2]) && char.IsAsciiDigit(Text[position]);

    public ModelException DecimalComma(int comma) => Error(comma, "a decimal comma: write numbers with a point and no separator of thousands, as in 0.5 or 1000");

    /// <summary>The error for a list of the wrong length or content, which a decimal comma may have caused.</summary>
    public ModelException ListError(IEnumerable<Expression> items, int position, string cause) =>
        items.LastOrDefault(item => FollowsDecimalComma(item.Span.Start)) is { } split ? DecimalComma(split.Span.Start - 1) : Error(position, cause);

    public ModelException Error(int position, string cause)
    {
        int line = LineOf(position);
        var (start, end) = Line(line);
        position = Math.Min(position, end);
        int from = Math.Max(start, position - ExcerptReach), to = Math.Min(end, position + ExcerptReach);
        string before = Printable((from > start ? "…" : "") + Text[from..position]), after = Printable(Text[position..to] + (to < end ? "…" : ""));
        string excerpt = start == end ? "" : $"{before}{after}\n{new string(' ', new StringInfo(before).LengthInTextElements)}^";
        return new(Name, line, Text[start..position].Count(c => !char.IsLowSurrogate(c)) + 1, cause, excerpt);
    }

    public ModelException Error(Expression at, string cause) => Error(at.Span.Start, cause);

    /// <summary>The text with a space for each character that would move or command a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(r => System.Text.Rune.GetUnicodeCategory(r) is UnicodeCategory.Control or UnicodeCategory.Format ? " " : r.ToString()));
}
