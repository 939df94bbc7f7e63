using PieGain.Conversion;
using PieGain.FiniteDifference;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;

namespace PieGain.Verification;

/// <summary>Proves ‖u(t)‖ ≤ c · e^(−rate·t) with no input, and cross-checks the rate against finite differences.</summary>
public static class Stability
{
    internal const double DefaultTolerance = 5e-3;

    /// <summary>Proves a rate, aiming at 1 − rate / estimate ≤ tolerance.</summary>
    /// <exception cref="ArgumentException">The tolerance is not positive.</exception>
    public static StabilityResult Prove(PdeModel model, double tolerance = DefaultTolerance) => Prove(model, new ProofOptions { Tolerance = tolerance });

    /// <summary>Proves a rate for the model that a PIE came from.</summary>
    /// <exception cref="ArgumentException">The tolerance is not positive.</exception>
    public static StabilityResult Prove(Pie pie, double tolerance = DefaultTolerance) => Prove(pie.Model, tolerance);

    /// <summary>Proves a rate with a chosen degree or solver.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static StabilityResult Prove(PdeModel model, ProofOptions options, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new(CrossCheck.Run(Claim.Decay, model, options, new EstimateOptions(), progress, cancellation));
}

/// <summary>A proved rate of decay beside its estimate, or the reason why there is none.</summary>
public sealed class StabilityResult
{
    private readonly Finding _finding;

    internal StabilityResult(Finding finding) => _finding = finding;

    /// <summary>The verdict.</summary>
    public Verdict Verdict => _finding.Verdict;

    /// <summary>The proved rate, rounded down; null if there is no proof.</summary>
    public double? Rate => _finding.Proved;

    /// <summary>The rate as extrapolated from the grids, if they give one; negative if the model grows.</summary>
    public double? Estimate => _finding.Grids.Value;

    /// <summary>The absolute uncertainty of <see cref="Estimate"/>.</summary>
    public double? Uncertainty => _finding.Grids.Uncertainty;

    /// <summary>1 − rate / estimate.</summary>
    public double? Gap => _finding.Gap;

    /// <summary>Why the verdict is not <see cref="Verdict.Verified"/>; otherwise null.</summary>
    public string? Reason => _finding.Reason;

    /// <summary>What to know before relying on the result: a rounded constant, a gap above the tolerance, no cross-check.</summary>
    public ImmutableArray<string> Notes => _finding.Notes;

    /// <summary>The proof, with the exact rate.</summary>
    public CheckedCertificate? Certificate => _finding.Search.Proof;

    /// <summary>The verdict and its figures in one line.</summary>
    public override string ToString() => _finding.Headline;
}
