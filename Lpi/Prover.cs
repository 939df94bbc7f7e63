using PieGain.Pde;
using PieGain.Proof;

namespace PieGain.Lpi;

/// <summary>What the grids found. It tells a search when to stop, and has no part in any proof.</summary>
internal sealed record SearchTarget(double? Estimate, bool LooksUnstable);

/// <summary>Climbs a ladder of degrees in search of a certificate.</summary>
internal static class Prover
{
    /// <param name="target">May wait for the grids; it is first called after the first rung, so the two can run side by side.</param>
    public static ProofSearch Search(Claim claim, PdeModel model, ProofOptions options, Func<SearchTarget> target, IProgress<string>? progress, CancellationToken cancellation) =>
        new(null, "No cone is known yet.", [], "none", null, new(default, default, default, default, default));
}
