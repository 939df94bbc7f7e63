using PieGain.Conversion;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;
using PieGain.Verification.Suites;
using static PieGain.Verification.Reports.Parts;

namespace PieGain.Verification.Reports;

/// <summary>The report on one model.</summary>
internal static class ModelPage
{
    /// <param name="inSuite">The model's outcome, if the page is to link to a suite's other files.</param>
    public static string Render(Finding finding, BoundaryResult boundary, ModelOutcome? inSuite = null)
    {
        string name = SuiteModel.NameOf(finding.Model.Source), verb = finding.Claim == Claim.Gain ? "gain" : "stability";
        var links = inSuite is null ? Html.Empty
            : Html.Of($"<nav><a href=\"../{RunFolder.Index}\">← All models</a>{(inSuite.Certificate is { } proof ? Html.Of($"<a href=\"../{proof}\">Certificate</a>") : Html.Empty)}</nav>");
        return Html.Page($"{name}: {finding.Verdict.Word()}", Html.Of($"""
            {links}
            {Heading(name, Badge(finding.Verdict.Word()), finding.Model)}
            {Summary(finding)}
            {List("failures", new[] { (inSuite is null ? null : Judge.UnmetExpectation(inSuite)) ?? finding.Reason }.OfType<string>().Select(Html.Text))}
            {List("notes", finding.Notes.Select(Html.Text))}
            {Section("Model", Equations(finding.Model))}
            {Section("Proof beside finite differences", ModelFigures.Of(finding))}
            {Section("Laws checked", Laws(finding, boundary))}
            {Section("Sizes and times", Costs(finding))}
            {Section("To repeat it", Command(ProofRequest.Command(verb, finding, finding.Model.Overrides, GridFlags(finding))))}
            """));
    }

    public static Html Heading(string title, Html badge, PdeModel model) => Html.Of($"<header><h1>{title} {badge}</h1><p class=\"subtitle\">{model.Title}</p></header>");

    /// <param name="varied">A parameter that has no single value.</param>
    public static Html Equations(PdeModel model, string? varied = null) => Html.Of($"""
        <div class="model">
        <div>{model.Syntax.Dynamics.Concat(model.Syntax.Outputs).Select(MathMl.Equation)}</div>
        <div>{MathMl.Domain(model)}{model.Syntax.Definitions.Where(d => d.Name.Text != varied).Select(d => MathMl.Definition(d, model))}</div>
        <div class="conditions">{model.Syntax.Conditions.Select(MathMl.Equation)}</div>
        </div>
        <details><summary>{model.Source}</summary><pre>{model.Text}</pre></details>
        """);

    private static string[] GridFlags(Finding finding) =>
        finding.Grids.Gain?.Grids.Where(g => !g.IsUsed).Select(g => g.N).ToArray() is { Length: > 0 } asked ? ["--grids", string.Join(',', asked)] : [];

    private static Html Summary(Finding finding)
    {
        static Html Tile(string name, Html value, Html detail) => Html.Of($"<div><dt>{name}</dt><dd>{value}</dd><dd class=\"aside\">{detail}</dd></div>");
        var (grids, isGain) = (finding.Grids, finding.Claim == Claim.Gain);
        var peak = grids.Gain?.PeakFrequency is { } frequency ? Html.Of($", peak at ω = {Number(double.IsFinite(frequency) ? Numbers.Digits(frequency, 5) : "∞")}") : Html.Empty;
        return Html.Of($"""
            <dl class="tiles">
            {Tile(isGain ? "Bound on the L2 gain" : "Rate of decay", Number(finding.Proved, Numbers.Full), Html.Text(finding.Verdict == Verdict.Verified ? "proved in exact arithmetic" : finding.Standing))}
            {Tile("Finite-difference estimate", Number(grids.Value, v => Numbers.Digits(v, 9)), grids.Value is null ? Html.Text("no estimate") : Html.Of($"± {Number(grids.Uncertainty, Numbers.Small)}{peak}"))}
            {Tile(isGain ? "Gap, bound / estimate − 1" : "Gap, 1 − rate / estimate", Number(finding.Gap, Numbers.Small), Html.Of($"tolerance {Number(finding.Options.Tolerance, Numbers.Small)}"))}
            </dl>
            """);
    }

    private static Html Laws(Finding finding, BoundaryResult boundary)
    {
        static Html[] Row(string name, bool? passed, string detail) => [Html.Text(name), Badge(passed switch { true => "passed", false => "failed", _ => "skipped" }), Html.Text(detail)];
        bool? agrees = finding.Verdict == Verdict.Mismatch ? false : finding is { Verdict: Verdict.Verified, Grids.Value: not null } ? true : null;
        return Table("llw", ["Check", "Result", "What was seen"],
        [
            .. boundary.Checks.Select(check => Row(check.Name, check.Outcome == CheckOutcome.Skipped ? null : check.Outcome == CheckOutcome.Passed, check.Detail)),
            finding.Search.Proof is { } proof ? Row("certificate", true, $"The exact checker accepts that {ClaimText.Of(proof)}.") : Row("certificate", null, "There is none."),
            Row("cross-check", agrees, agrees switch
            {
                true => $"The estimate is on the safe side of the {finding.ProvedName}, to within its uncertainty.",
                false => finding.Reason!,
                _ => "It needs both a proof and an estimate.",
            }),
        ], folds: true);
    }

    private static Html Costs(Finding finding)
    {
        var rungs = finding.Search.Rungs.IsEmpty ? Html.Empty : Table("rlrrrw", ["Degree", "Basis", "Variables", "Widest block", "Gap", "Outcome"], finding.Search.Rungs.Select(rung => new[]
        {
            Html.Of($"{rung.Degree}"), Html.Text(rung.Label), Html.Of($"{rung.Variables}"), Html.Of($"{rung.LargestBlock}"), Number(finding.GapOf(rung.Value), Numbers.Small), Html.Text(rung.Outcome),
        }), folds: true);
        var legend = rungs.IsEmpty || finding.Options.Cone != Cone.Legendre ? Html.Empty
            : Html.Of($"<p class=\"aside\">N is the degree of the Legendre head (not a grid), d that of the storage's moments, and dp that of its density.</p>");
        string size = finding.Search.Proof is { } proof ? $" The certificate has {Numbers.Full(Math.Ceiling(proof.Json.Length / 1000.0))} kB." : "";
        return Html.Of($"""
            {rungs}{legend}
            {Table("r", finding.Stages.Select(stage => char.ToUpperInvariant(stage.Name[0]) + stage.Name[1..]), [finding.Stages.Select(stage => Html.Text(Numbers.Seconds(stage.Time.TotalSeconds)))], folds: true)}
            <p class="aside">Cone: {finding.Options.Cone.Word()}. Solver: {finding.Search.Solver}. The grids run beside the proof, so the times overlap.{size}</p>
            """);
    }
}
