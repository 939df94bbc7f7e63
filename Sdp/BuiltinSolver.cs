namespace PieGain.Sdp;

/// <summary>The solver that needs nothing installed. It works on products as they are, where CSDP needs them multiplied out.</summary>
internal sealed class BuiltinSolver : ISdpSolver
{
    public string Name => "builtin";

    public SdpOutcome Solve(SdpProgram program, CancellationToken cancellation)
    {
        if (NarrowBlocks.Of(program) is { } narrow && SolveAll(narrow, cancellation) is { Status: SdpStatus.Infeasible } ruledOut)
        {
            return ruledOut;
        }

        return SlackBlocks.Solve(program, blocks => SolveAll(blocks, cancellation));
    }

    public string? Refusal(SdpSize size) =>
        size.Variables > 20_000 ? $"{size} is too large for the built-in solver, which takes 20000 variables"
            : size.RefusalForMemory((16.0 * size.Variables * size.Variables) + (300 * size.Squares) + (44 * size.Terms));

    private SdpOutcome SolveAll(SdpProgram program, CancellationToken cancellation)
    {
        var size = SdpSize.Of(program);
        if (Refusal(size) is { } refusal)
        {
            return SdpOutcome.Without(SdpStatus.Failed, refusal);
        }

        ScaledProgram scaled = new(program);
        if (scaled.HasUnboundedCost)
        {
            return SdpOutcome.Without(SdpStatus.Unbounded, "a variable with a cost is in no block");
        }

        var method = new InteriorPoint(scaled.Program);
        var record = new IterationRecord(program);
        while (record.GoesOn(method))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!method.Step(cancellation))
            {
                break;
            }
        }

        return scaled.Unscaled(record.Outcome());
    }
}
