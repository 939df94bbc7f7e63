namespace PieGain.Sdp;

/// <summary>A program's narrow blocks alone. If no point meets them, none meets the whole, and they show it in a fraction of the time.</summary>
internal static class NarrowBlocks
{
    private const int MostWidth = 16;

    /// <summary>Below this width of the widest block, the whole program is quick enough.</summary>
    private const int LeastWidthWorthSparing = 150;

    /// <summary>Their program, with no cost and only the variables that they hold; null if it is not worth solving.</summary>
    public static SdpProgram? Of(SdpProgram program)
    {
        int widest = program.Blocks.Select(block => block.Size).DefaultIfEmpty().Max();
        if (widest < LeastWidthWorthSparing)
        {
            return null;
        }

        var narrow = program.Blocks.RemoveAll(block => block.Size > MostWidth);
        var variables = narrow.SelectMany(block => block.Coefficients).Select(coefficient => coefficient.Variable).Distinct().Order().ToList();
        SdpCoefficient Renumbered(SdpCoefficient coefficient) => coefficient with { Variable = variables.BinarySearch(coefficient.Variable) };
        var blocks = narrow.Select(block => block with { Coefficients = [.. block.Coefficients.Select(Renumbered)] });

        // With many variables the time goes to them, and not to the wide blocks.
        bool isQuick = variables.Count > 0 && variables.Count <= widest;
        return isQuick ? new([.. new double[variables.Count]], [.. blocks]) : null;
    }
}
