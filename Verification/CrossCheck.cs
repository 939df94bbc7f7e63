using System.Diagnostics;
using PieGain.FiniteDifference;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;

namespace PieGain.Verification;

/// <summary>Runs the search for a proof and the finite-difference estimate side by side.</summary>
internal static class CrossCheck
{
    /// <summary>Why the model has no gain to speak of; null if it has one.</summary>
    public static string? MissingSignal(PdeModel model) =>
        model.Inputs.IsEmpty ? "a gain needs an input: declare one, as in 'input w', and use it in an equation"
        : model.Outputs.IsEmpty ? "a gain needs an output: declare one, as in 'output z', and define it, as in 'z = int(u)'"
        : null;

    /// <param name="wanted">The further grids and curves that are wanted; its tolerance is replaced by that of the proof.</param>
    public static Finding Run(Claim claim, PdeModel model, ProofOptions options, EstimateOptions wanted, IProgress<string>? progress, CancellationToken cancellation)
    {
        if (claim == Claim.Gain && MissingSignal(model) is { } missing)
        {
            throw new ArgumentException($"{model.Source}: {missing}.", nameof(model));
        }

        if (!(options.Tolerance > 0 && double.IsFinite(options.Tolerance)) || options.Degree < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(options), "The tolerance must be positive and finite, and the degree must not be negative.");
        }

        long start = Stopwatch.GetTimestamp();
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = abandon.Token;
        var grids = Task.Factory.StartNew(
            () => Estimate(claim, model, wanted with { Tolerance = options.Tolerance }, progress, token), token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        GridFinding AwaitGrids() => grids.WaitAsync(cancellation).GetAwaiter().GetResult();
        try
        {
            var search = Prover.Search(claim, model, options, () => AwaitGrids().Target, progress, cancellation);
            return new Finding(claim, model, options, search, AwaitGrids()) { Elapsed = Stopwatch.GetElapsedTime(start) };
        }
        finally
        {
            abandon.Cancel();
        }
    }

    private static GridFinding Estimate(Claim claim, PdeModel model, EstimateOptions options, IProgress<string>? progress, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        GridFinding found;
        try
        {
            found = claim == Claim.Gain
                ? GridFinding.Of(GainEstimator.Estimate(model, options, progress, cancellation))
                : GridFinding.Of(DecayEstimator.Estimate(model, options, progress, cancellation));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // A proof stands without the grids, and its notes then say that it was not cross-checked.
            found = new(EstimateStatus.NoEstimate, null, null, $"The grids failed: {fault.Message}");
        }

        return found with { Elapsed = Stopwatch.GetElapsedTime(start) };
    }
}
