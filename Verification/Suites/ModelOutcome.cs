using System.Text.Json.Serialization;
using PieGain.Proof;

namespace PieGain.Verification.Suites;

/// <summary>How one model of a suite ended. It is an element of "models" in results.json.</summary>
/// <param name="Verdict">A verdict, or one of the constants here if the model never reached one.</param>
/// <param name="Page">Its report, relative to the output folder.</param>
/// <param name="Certificate">Its proof, relative to the output folder.</param>
/// <param name="Failures">What makes the run fail.</param>
/// <param name="Changes">What differs from the baseline without making the run fail.</param>
internal sealed record ModelOutcome(
    string Name, string Verdict, double? Bound, double? Rate, double? Estimate, double? Uncertainty, double? Gap, double? Tolerance, double Seconds,
    string? Reason, string? BoundaryRejection, string? ExpectedVerdict, double? ExpectedGain, string? Page, string? Certificate,
    ImmutableArray<string> Notes, ImmutableArray<string> Failures, ImmutableArray<string> Changes)
{
    public const string Broken = "broken", Crashed = "crashed", Overlong = "overlong", Missing = "missing";

    public bool Passed => Failures.IsEmpty;

    [JsonIgnore]
    public double? Proved => Bound ?? Rate;

    [JsonIgnore]
    public bool HasVerdict => Verdict is not (Broken or Crashed or Overlong or Missing);

    public static ModelOutcome Without(string name, string verdict, string reason, double seconds = 0) =>
        new(name, verdict, null, null, null, null, null, null, Math.Round(seconds, 3), reason, null, null, null, null, null, [], [], []);

    public static ModelOutcome Of(string name, Finding finding, BoundaryResult boundary) => new(
        name, finding.Verdict.Word(), finding.Claim == Claim.Gain ? finding.Proved : null, finding.Claim == Claim.Decay ? finding.Proved : null,
        Finite(finding.Grids.Value), Finite(finding.Grids.Uncertainty), Finite(finding.Gap), finding.Options.Tolerance, Math.Round((finding.Reading + finding.Elapsed).TotalSeconds, 3),
        finding.Reason, boundary.Reason, finding.Model.Expectation?.Verdict.Word(), finding.Model.Expectation?.Gain,
        RunFolder.PageOf(name), finding.Search.Proof is null ? null : RunFolder.CertificateOf(name), finding.Notes, [], []);

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
