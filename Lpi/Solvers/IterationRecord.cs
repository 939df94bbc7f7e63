namespace PieGain.Lpi.Solvers;

/// <summary>Watches the interior-point method: decides when it has ended, and keeps the best X and the cheapest feasible y.</summary>
internal sealed class IterationRecord
{
    private const int IterationLimit = 100, Patience = 8, PatienceNearTheEnd = 2;
    private const double Tolerance = 1e-8, SlackTolerance = 1e-10, LooseTolerance = 1e-5;
    private const double None = double.PositiveInfinity;

    private readonly double[] lows = [None, None, None, None, None];
    private Optimality best = new(None, None, None, None, None, None);
    private ImmutableArray<ImmutableArray<double>> x;
    private ImmutableArray<double> y;
    private double feasibleCost = None, infeasibilityRay = None, unboundednessRay = None;
    private int iteration = -1, lastGain;

    private bool IsSolved => best.Error < Tolerance && feasibleCost < None;

    /// <summary>Takes note of the method's iterate, and says whether another step is worth taking.</summary>
    public bool GoesOn(InteriorPoint method)
    {
        iteration++;
        var now = method.Measure();
        if (!double.IsFinite(now.Error))
        {
            return false;
        }

        if (now.Error < best.Error)
        {
            (best, x) = (now, [.. method.Blocks.Select(block => ImmutableArray.Create(block.X.Data))]);
            y = feasibleCost < None ? y : [.. method.Y];
        }

        if (now.SlackResidual < SlackTolerance && now.Cost < feasibleCost)
        {
            lastGain = feasibleCost - now.Cost > Tolerance * (1 + Math.Abs(now.Cost)) ? iteration : lastGain;
            (feasibleCost, y) = (now.Cost, [.. method.Y]);
        }

        // The method is alive while the cost, or some measure that still matters, keeps falling.
        double[] measures = [now.Gap, now.EquationResidual, now.SlackResidual, now.InfeasibilityRay, now.UnboundednessRay];
        for (var k = 0; k < measures.Length; k++)
        {
            if (measures[k] < 0.8 * lows[k] && (k > 2 || measures[k] > 1e-3 * Math.Min(1, best.Error)))
            {
                (lows[k], lastGain) = (measures[k], iteration);
            }
        }

        infeasibilityRay = feasibleCost < None ? None : Math.Min(infeasibilityRay, now.InfeasibilityRay);
        unboundednessRay = Math.Min(unboundednessRay, now.UnboundednessRay);
        return !IsSolved && Math.Min(infeasibilityRay, unboundednessRay) >= Tolerance
            && iteration < IterationLimit && iteration - lastGain < (best.Error < LooseTolerance ? PatienceNearTheEnd : Patience);
    }

    public SdpOutcome Outcome()
    {
        var (status, detail) = x.IsDefault ? (SdpStatus.Failed, "the program holds a number that is not finite")
            : IsSolved ? (SdpStatus.Solved, "solved")
            : best.Error < LooseTolerance ? (SdpStatus.NearlySolved, "solved to reduced accuracy")
            : infeasibilityRay < LooseTolerance ? (SdpStatus.Infeasible, "infeasible")
            : unboundednessRay < LooseTolerance ? (SdpStatus.Unbounded, "unbounded")
            : iteration == IterationLimit ? (SdpStatus.IterationLimit, "reached the limit on iterations")
            : (SdpStatus.Stalled, "stalled");
        var hasPoint = status is not (SdpStatus.Failed or SdpStatus.Infeasible or SdpStatus.Unbounded) && (feasibleCost < None || best.SlackResidual < LooseTolerance);
        return new(status, hasPoint ? y : [], hasPoint ? x : [], iteration, detail);
    }
}
