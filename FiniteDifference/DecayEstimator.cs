using PieGain.Pde;

namespace PieGain.FiniteDifference;

/// <summary>Estimates the rate of decay from finite-difference grids.</summary>
public static class DecayEstimator
{
    /// <summary>The rate with its uncertainty, or the reason why there is none.</summary>
    public static DecayEstimate Estimate(PdeModel model, EstimateOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new() { Status = EstimateStatus.NoEstimate, Reason = "No grid scheme is known yet." };
}
