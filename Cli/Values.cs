using System.Globalization;
using PieGain.FiniteDifference;
using PieGain.Verification;

namespace PieGain.Cli;

/// <summary>Reads the values of options.</summary>
internal static class Values
{
    public static BadInputException Wrong(string flag, string text, string wanted) => new($"piegain: {flag} {Words.ShellWord(text)}: expected {wanted}.");

    public static int Integer(string flag, string text, int least, int most) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value : throw Wrong(flag, text, $"a whole number from {least} to {most}");

    public static double Positive(string flag, string text, double most, string example) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && value <= most
            ? value : throw Wrong(flag, text, $"a number above 0 and at most {Numbers.Full(most)}, such as {example}");

    public static T Choice<T>(string flag, string text, params T[] choices)
        where T : struct, Enum =>
        choices.Where(c => c.Word().Equals(text, StringComparison.OrdinalIgnoreCase)).ToArray() is [var choice] ? choice : throw Wrong(flag, text, string.Join(" or ", choices.Select(c => c.Word())));

    public static ImmutableArray<int> Grids(string? text) =>
        text is null ? [] : [.. text.Split(',').Select(n => Integer("--grids", n, EstimateOptions.SmallestGrid, EstimateOptions.LargestGrid)).Distinct()];
}
