using PieGain.Conversion;
using PieGain.FiniteDifference;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;

namespace PieGain.Verification;

/// <summary>Proves ‖z‖ ≤ bound · ‖w‖ from a zero initial state, and cross-checks the bound against finite differences.</summary>
public static class Gain
{
    internal const double DefaultTolerance = 1e-4;

    /// <summary>Proves a bound, aiming at bound / estimate − 1 ≤ tolerance.</summary>
    /// <exception cref="ArgumentException">The model has no input or no output, or the tolerance is not positive.</exception>
    public static GainResult Prove(PdeModel model, double tolerance = DefaultTolerance) => Prove(model, new ProofOptions { Tolerance = tolerance });

    /// <summary>Proves a bound for the model that a PIE came from.</summary>
    /// <exception cref="ArgumentException">The model has no input or no output, or the tolerance is not positive.</exception>
    public static GainResult Prove(Pie pie, double tolerance = DefaultTolerance) => Prove(pie.Model, tolerance);

    /// <summary>Proves a bound with a chosen cone, degree or solver.</summary>
    /// <exception cref="ArgumentException">The model has no input or no output, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static GainResult Prove(PdeModel model, ProofOptions options, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new(CrossCheck.Run(Claim.Gain, model, options, new EstimateOptions(), progress, cancellation));
}

/// <summary>A proved bound on the L2 gain beside its estimate, or the reason why there is none.</summary>
public sealed class GainResult
{
    private readonly Finding _finding;

    internal GainResult(Finding finding) => _finding = finding;

    /// <summary>The verdict.</summary>
    public Verdict Verdict => _finding.Verdict;

    /// <summary>The proved bound, rounded up; null if there is no proof.</summary>
    public double? Bound => _finding.Proved;

    /// <summary>The gain as extrapolated from the grids, if they give one.</summary>
    public double? Estimate => _finding.Grids.Value;

    /// <summary>The absolute uncertainty of <see cref="Estimate"/>.</summary>
    public double? Uncertainty => _finding.Grids.Uncertainty;

    /// <summary>Where the estimated gain peaks, in radians per unit of time; +∞ where the feedthrough alone sets it.</summary>
    public double? PeakFrequency => _finding.Grids.Gain?.PeakFrequency;

    /// <summary>Bound / estimate − 1.</summary>
    public double? Gap => _finding.Gap;

    /// <summary>Why the verdict is not <see cref="Verdict.Verified"/>; otherwise null.</summary>
    public string? Reason => _finding.Reason;

    /// <summary>What to know before relying on the result: a rounded constant, a gap above the tolerance, no cross-check.</summary>
    public ImmutableArray<string> Notes => _finding.Notes;

    /// <summary>The proof, with the exact bound.</summary>
    public CheckedCertificate? Certificate => _finding.Search.Proof;

    /// <summary>The verdict and its figures in one line.</summary>
    public override string ToString() => _finding.Headline;
}
