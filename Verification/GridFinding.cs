using PieGain.FiniteDifference;
using PieGain.Lpi;

namespace PieGain.Verification;

/// <summary>An estimate of a gain or of a rate, in one shape for both.</summary>
/// <param name="Gain">The whole estimate with its grids and curves, if it is of a gain.</param>
internal sealed record GridFinding(EstimateStatus Status, double? Value, double? Uncertainty, string? Reason, GainEstimate? Gain = null)
{
    public TimeSpan Elapsed { get; init; }

    /// <inheritdoc cref="NoEstimateException.IsDiagnosis"/>
    public bool IsDiagnosis { get; init; }

    public bool IsUnstable => Status == EstimateStatus.Unstable;

    public SearchTarget Target => new(Status == EstimateStatus.Estimated ? Value : null, IsUnstable);

    public static GridFinding Of(GainEstimate gain) => new(gain.Status, gain.Value, gain.Uncertainty, gain.Reason, gain) { IsDiagnosis = gain.IsDiagnosis };

    public static GridFinding Of(DecayEstimate decay) => new(decay.Status, decay.Rate, decay.Uncertainty, decay.Reason) { IsDiagnosis = decay.IsDiagnosis };

    public double? GainOn(int n) => Gain?.Grids.FirstOrDefault(grid => grid.N == n)?.Gain;

    /// <summary>The value with its uncertainty, or null.</summary>
    public string? Text => Value is { } value ? $"{Numbers.Digits(value, 9)} ± {Numbers.Small(Uncertainty ?? 0)}" : null;
}
