using PieGain.Lpi.Goals;
using PieGain.Lpi.LegendreCone.Adaptation;

namespace PieGain.Lpi.LegendreCone;

/// <summary>How the next rung differs from the last.</summary>
/// <param name="Share">By what share of itself the head is raised.</param>
/// <param name="Enriches">Whether the storage gets more modes and a density of higher degree.</param>
/// <param name="Gap">The relative gap that the step is to close, if it is known.</param>
internal sealed record Step(double Share, bool Enriches, double? Gap = null)
{
    /// <summary>A relative gap that the storage's modes alone seldom close on a plate that diffuses.</summary>
    private const double LargeGap = 0.05;

    /// <summary>A step that leaves more than this share of its gap has not found the cause.</summary>
    private const double MostLeft = 0.7;

    /// <summary>Whether the gap falls so slowly, and is so far above the tolerance, that no rung will close it.</summary>
    public bool IsHopeless { get; private init; }

    /// <summary>With nothing to say where the loss is, both are raised.</summary>
    public static Step Blind(IEnumerable<Unresolved> shares) => new(shares.All(share => share.Largest < 1e-4) ? 0.2 : 0.5, Enriches: true);

    /// <summary>
    /// The drive at the peak splits a gain's gap in two: what the head leaves unresolved there, and what is lost at other
    /// frequencies.
    /// </summary>
    /// <param name="last">The step that led to this rung.</param>
    public static Step ForGain(double gap, Drive drive, double tolerance, bool isDiffusingPlate, Step? last)
    {
        double ofHead = drive.Radius / drive.Centre / tolerance;
        double elsewhere = (gap / tolerance) - ofHead;

        // The tails can lose at other frequencies too, as those of two fields on edges do, and no mode helps them.
        bool modesFailed = last is { Share: 0 } && gap > MostLeft * last.Gap;
        bool tailsLose = isDiffusingPlate && elsewhere * tolerance > LargeGap && ofHead < 1.5;
        if (modesFailed || tailsLose)
        {
            return new(0.6, Enriches: last is { Enriches: false }, gap);
        }

        bool enriches = elsewhere > Math.Max(0.3, ofHead < 5 ? ofHead / 2 : 4 * ofHead);
        double share = ofHead switch
        {
            < 0.3 => enriches ? 0 : 0.2,
            < 1.5 => 0.25,
            < 4 => 0.4,
            < 40 => 0.5,
            _ => 0.7,
        };
        return new(share, enriches, gap) { IsHopeless = ofHead > 10 && last?.Gap < 4 * gap };
    }
}
