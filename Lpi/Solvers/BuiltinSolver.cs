namespace PieGain.Lpi.Solvers;

/// <summary>Runs the interior-point method, decides when it has ended, and keeps its best point.</summary>
internal sealed class BuiltinSolver : ISdpSolver
{
    private const int IterationLimit = 100, Patience = 8;
    private const double Tolerance = 1e-8, SlackTolerance = 1e-10, LooseTolerance = 1e-5;

    public string Name => "builtin";

    public SdpOutcome Solve(SdpProgram program, CancellationToken cancellation)
    {
        var size = SdpSize.Of(program);
        if (Refusal(size) is { } refusal)
        {
            return SdpOutcome.Without(SdpStatus.Failed, refusal);
        }

        var norms = program.VariableNorms();
        for (var i = 0; i < norms.Length; i++)
        {
            if (norms[i] == 0 && program.Cost[i] != 0)
            {
                return SdpOutcome.Without(SdpStatus.Unbounded, "a variable with a cost is in no block");
            }
        }

        return Iterate(new(program, norms), cancellation);
    }

    public string? Refusal(SdpSize size) =>
        size.Variables > 20_000 ? $"{size} is too large for the built-in solver, which takes 20000 variables"
            : size.RefusalForMemory((16.0 * size.Variables * size.Variables) + (300 * size.Squares) + (28 * size.Terms));

    private static SdpOutcome Iterate(InteriorPoint method, CancellationToken cancellation)
    {
        var best = SdpOutcome.Without(SdpStatus.Failed, "the program holds a number that is not finite");
        ImmutableArray<double> cheapest = default;
        double bestError = double.PositiveInfinity, lowestCost = double.PositiveInfinity;
        double[] records = [double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity];
        int iteration = 0, lastRecord = 0;
        for (; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var now = method.Measure();
            if (!double.IsFinite(now.Error))
            {
                break;
            }

            if (now.Error < bestError)
            {
                bestError = now.Error;
                best = best with { Y = [.. method.Y], X = [.. method.Blocks.Select(block => ImmutableArray.Create(block.X.Data))] };
            }

            var feasible = now.SlackResidual < SlackTolerance;
            if (feasible && now.Cost < lowestCost)
            {
                (lowestCost, cheapest) = (now.Cost, [.. method.Y]);
            }

            if (feasible && now.Error < Tolerance)
            {
                return End(SdpStatus.Solved, "solved");
            }

            if (now.InfeasibilityRay < Tolerance && cheapest.IsDefault)
            {
                return SdpOutcome.Without(SdpStatus.Infeasible, "infeasible") with { Iterations = iteration };
            }

            if (now.UnboundednessRay < Tolerance)
            {
                return SdpOutcome.Without(SdpStatus.Unbounded, "unbounded") with { Iterations = iteration };
            }

            // The method is alive while some measure that still matters keeps falling.
            double[] measures = [now.Gap, now.EquationResidual, now.SlackResidual, now.InfeasibilityRay, now.UnboundednessRay];
            for (var k = 0; k < measures.Length; k++)
            {
                if (measures[k] < 0.8 * records[k] && measures[k] > 1e-3 * Math.Min(1, bestError))
                {
                    (records[k], lastRecord) = (measures[k], iteration);
                }
            }

            if (iteration == IterationLimit || iteration - lastRecord >= (bestError < LooseTolerance ? Patience / 2 : Patience) || !method.Step(cancellation))
            {
                break;
            }
        }

        return double.IsInfinity(bestError) ? best
            : bestError < LooseTolerance ? End(SdpStatus.NearlySolved, "solved to reduced accuracy")
            : iteration == IterationLimit ? End(SdpStatus.IterationLimit, "reached the limit on iterations")
            : End(SdpStatus.Stalled, "stalled");

        SdpOutcome End(SdpStatus status, string detail) => new(status, cheapest.IsDefault ? best.Y : cheapest, best.X, iteration, detail);
    }
}
