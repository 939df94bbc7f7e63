using PieGain.FiniteDifference;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Verification;

/// <summary>The gain at one value of a parameter.</summary>
internal sealed record SweepPoint(Rational Value, Finding Finding);

/// <summary>Gains over a range of one parameter.</summary>
internal sealed record Sweep(string Parameter, ImmutableArray<SweepPoint> Points)
{
    /// <summary>Whether every value has an answer. Instability is one: a sweep often looks for it.</summary>
    public bool IsAnswered => Points.All(p => p.Finding.Verdict is Verdict.Verified or Verdict.Unstable);

    /// <summary>Evenly spaced values, exactly, with both ends.</summary>
    public static ImmutableArray<Rational> Range(Rational from, Rational to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => i == 0 ? from : from + ((to - from) * i / (count - 1)))];

    /// <summary>Runs the points in parallel. Each is proved on its own, so its result does not depend on the others or on their order.</summary>
    public static Sweep Run(string parameter, IReadOnlyList<(Rational Value, PdeModel Model)> models, ProofOptions options, EstimateOptions wanted, IProgress<string>? progress, CancellationToken cancellation)
    {
        var points = new SweepPoint[models.Count];
        int done = 0;
        Workers.Run(models.Count, Environment.ProcessorCount, (i, token) =>
        {
            var finding = CrossCheck.Run(Claim.Gain, models[i].Model, options, wanted, null, token);

            // A program takes megabytes, and no output of a sweep needs it.
            points[i] = new(models[i].Value, finding with { Search = finding.Search with { Program = null } });
            progress?.Report($"[{Interlocked.Increment(ref done)}/{models.Count}] {parameter} = {Numbers.Readable(models[i].Value)}: {finding.Verdict.Word()}");
        }, cancellation);
        return new(parameter, [.. points]);
    }
}
