using System.Text;

namespace PieGain.Pde.Syntax;

/// <summary>The plain character for each that is pasted from a paper or a word processor.</summary>
internal static class Typography
{
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    /// <summary>The plain form of a span, and for each of its characters (and its end) the position in the text.</summary>
    public static (string Plain, List<int> Positions) Simplify(string text, TextSpan span)
    {
        StringBuilder plain = new();
        List<int> positions = [];
        for (int i = span.Start, length; i < span.End; i += length)
        {
            Rune.DecodeFromUtf16(text.AsSpan(i, span.End - i), out var rune, out length);
            if (rune.Value is not (0xAD or (>= 0x200B and <= 0x200F) or 0x2060 or 0xFEFF))
            {
                plain.Append(Simplify(rune.Value));
                positions.Add(i);
            }
        }

        positions.Add(span.End);
        return (plain.ToString(), positions);
    }

    // Unicode's mathematical alphabets repeat 52 Latin and 58 Greek letters in each style.
    private static char Simplify(int code) => code switch
    {
        '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
        '·' or '×' or '⋅' or '∙' or '•' or '∗' or '\u2062' => '*',
        '÷' or '∕' or '⁄' => '/',
        'ˆ' => '^',
        '≔' => '=',
        '\u00B5' => 'μ',
        '\u2126' => 'Ω',
        '\u2206' => 'Δ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ϕ' => 'φ',
        'ϱ' => 'ρ',
        'ℎ' => 'h',
        >= 0xFF01 and <= 0xFF5E => (char)(code - 0xFF01 + '!'),
        >= 0x1D400 and <= 0x1D6A3 => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[(code - 0x1D400) % 52],
        >= 0x1D6A8 and <= 0x1D7C9 => "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρϖ"[(code - 0x1D6A8) % 58],
        > char.MaxValue => '\uFFFD',
        _ => (char)code,
    };
}
