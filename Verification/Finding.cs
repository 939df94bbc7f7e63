using PieGain.FiniteDifference;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;

namespace PieGain.Verification;

/// <summary>A search and an estimate for one model. The verdict is decided here and nowhere else.</summary>
internal sealed record Finding(Claim Claim, PdeModel Model, ProofOptions Options, ProofSearch Search, GridFinding Grids)
{
    /// <summary>The time of the search and the estimate, which overlap.</summary>
    public TimeSpan Elapsed { get; init; }

    public TimeSpan Reading { get; init; }

    /// <summary>The accepted certificate's value, rounded to the safe side. Every bound and rate that is shown comes from here.</summary>
    public double? Proved => Search.Proof is { } proof ? Numbers.Proved(proof) : null;

    public string ProvedName => Numbers.NameOfValue(Claim);

    /// <summary>How far <see cref="Proved"/> can be relied on.</summary>
    public string Standing => Verdict switch { Verdict.Verified => "proved", Verdict.Mismatch => "accepted by the checker, but the grids contradict it", _ => "no proof" };

    public Verdict Verdict =>
        Search.Proof is null ? (Grids.IsUnstable ? Verdict.Unstable : Verdict.Unproved)
        : Grids.IsUnstable || Excess(Proved) < -(Grids.Uncertainty ?? 0) ? Verdict.Mismatch
        : Verdict.Verified;

    public double? Gap => GapOf(Proved);

    public string? Reason => Verdict switch
    {
        Verdict.Verified => null,
        Verdict.Unproved when IsExplainedByGrids => $"{Grids.Reason} No proof was found.",
        Verdict.Unproved => Search.Reason,
        Verdict.Unstable => Grids.Reason ?? "The refined grids have a growing mode.",
        _ => (Grids.IsUnstable ? "The grids have a growing mode, although the checker accepted a proof." : $"The estimate lies beyond the {ProvedName} that the checker accepted, by more than its uncertainty.")
            + " One of the two has a bug: please report this model.",
    };

    public ImmutableArray<string> Notes => [.. Model.Notes, .. Caveats()];

    /// <summary>The rung behind the proof, or else the last one tried.</summary>
    public Rung? FinalRung =>
        Proved is { } proved && Search.Rungs.Where(r => r.Value is not null).MinBy(r => Math.Abs(r.Value!.Value - proved)) is { } nearest ? nearest : Search.Rungs.LastOrDefault();

    public string Headline => Verdict.Word() + ": " + string.Join(", ", Figures().OfType<string>());

    public (string Name, TimeSpan Time)[] Stages =>
    [
        ("read", Reading), ("convert", Search.Times.Convert), ("assemble", Search.Times.Assemble), ("solve", Search.Times.Solve),
        ("round", Search.Times.Round), ("check", Search.Times.Check), ("grids", Grids.Elapsed), ("total", Reading + Elapsed),
    ];

    // A search that was refused before its first rung has a cause of its own to tell.
    private bool IsExplainedByGrids => Verdict == Verdict.Unproved && Grids.IsDiagnosis && !Search.Rungs.IsEmpty;

    public double? GapOf(double? value) => Grids is { Status: EstimateStatus.Estimated, Value: > 0 } ? Excess(value) / Grids.Value : null;

    // How far a value lies on the safe side of the estimate.
    private double? Excess(double? value) => Claim == Claim.Gain ? value - Grids.Value : Grids.Value - value;

    private IEnumerable<string?> Figures() =>
    [
        Proved is { } proved ? $"{ProvedName} {Numbers.Full(proved)}" : null,
        Grids.Text is { } estimate ? $"estimate {estimate}" : null,
        Gap is { } gap ? $"gap {Numbers.Small(gap)}" : null,
        Reason,
    ];

    private IEnumerable<string> Caveats()
    {
        if (Verdict == Verdict.Verified && Gap > Options.Tolerance)
        {
            yield return $"The gap {Numbers.Small(Gap.Value)} is above the tolerance {Numbers.Small(Options.Tolerance)}. The {ProvedName} holds, but is less tight than was asked."
                + " Try a higher --degree, which takes longer, or a looser --tol.";
        }

        if (Grids.Status == EstimateStatus.NoEstimate && !IsExplainedByGrids)
        {
            yield return $"{(Search.Proof is null ? "There is no estimate." : "The proof was not cross-checked, since there is no estimate.")} {Grids.Reason}".TrimEnd();
        }
        else if (Grids is { Status: EstimateStatus.Estimated, Reason: { } doubt })
        {
            yield return doubt;
        }
    }
}
