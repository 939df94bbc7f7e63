using PieGain.Pde;

namespace PieGain.FiniteDifference;

/// <summary>Estimates the L2 gain from finite-difference grids.</summary>
public static class GainEstimator
{
    /// <summary>The gain with its uncertainty, or the reason why there is none.</summary>
    public static GainEstimate Estimate(PdeModel model, EstimateOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new() { Status = EstimateStatus.NoEstimate, Reason = "No grid scheme is known yet." };
}
