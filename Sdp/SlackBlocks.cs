namespace PieGain.Sdp;

/// <summary>Leaves out the blocks that are likely to be slack. An optimum of the rest at which they are positive is one of the whole.</summary>
internal static class SlackBlocks
{
    /// <param name="solve">Is called for the rest, and for the whole only if that was not enough.</param>
    public static SdpOutcome Solve(SdpProgram program, Func<SdpProgram, SdpOutcome> solve)
    {
        var slack = program.Blocks.RemoveAll(block => !block.IsLikelySlack);
        if (slack.IsEmpty)
        {
            return solve(program);
        }

        var outcome = solve(program with { Blocks = program.Blocks.RemoveAll(block => block.IsLikelySlack) });

        // A solver that hung, died or refused the size would only do so again.
        if (outcome.Status is SdpStatus.Infeasible or SdpStatus.Failed)
        {
            return outcome;
        }

        bool isEnough = !outcome.Y.IsEmpty && slack.All(block => IsPositive(block, [.. outcome.Y]));
        return isEnough ? outcome with { X = WithZeros(outcome.X, program) } : solve(program);
    }

    private static bool IsPositive(SdpBlock block, double[] y)
    {
        BlockMap map = new(block);
        var matrix = map.Constant;
        map.AddCombination(matrix, y);
        return Dense.Cholesky(matrix);
    }

    /// <summary>A slack block's X is zero.</summary>
    private static ImmutableArray<ImmutableArray<double>> WithZeros(ImmutableArray<ImmutableArray<double>> ofRest, SdpProgram program)
    {
        Queue<ImmutableArray<double>> rest = new(ofRest);
        return [.. program.Blocks.Select(block => block.IsLikelySlack ? [.. new double[block.Size * block.Size]] : rest.Dequeue())];
    }
}
