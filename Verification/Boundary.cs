using PieGain.Conversion;
using PieGain.FiniteDifference;
using PieGain.Pde;

namespace PieGain.Verification;

/// <summary>Says whether a model's boundary conditions can be used, both by the proof and by the grids.</summary>
public static class Boundary
{
    private const string ClosureName = "grid closure";

    /// <summary>Makes the conversion's exact checks, and then sees that the grid scheme's boundary closure converges at its order.</summary>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static BoundaryResult Validate(PdeModel model, CancellationToken cancellation = default)
    {
        var exact = BoundaryValidation.Validate(model);
        if (exact.Any(check => check.Outcome == CheckOutcome.Failed))
        {
            return new(exact.Add(new(ClosureName, CheckOutcome.Skipped, "not reached")));
        }

        var closure = ClosureCheck.Run(model, cancellation);
        return new(exact.Add(new(ClosureName, closure.Passed ? CheckOutcome.Passed : CheckOutcome.Failed, closure.Message)));
    }
}

/// <summary>The checks of a model's boundary conditions, each with its result.</summary>
public sealed class BoundaryResult
{
    internal BoundaryResult(ImmutableArray<BoundaryCheck> checks) => Checks = checks;

    /// <summary>The checks, in the order in which they were made.</summary>
    public ImmutableArray<BoundaryCheck> Checks { get; }

    /// <summary>Whether no check failed.</summary>
    public bool IsAccepted => Reason is null;

    /// <summary>The first fault, with its place and its remedy; null if there is none.</summary>
    public string? Reason => Checks.FirstOrDefault(check => check.Outcome == CheckOutcome.Failed)?.Detail;

    /// <summary>Each check on a line.</summary>
    public override string ToString() => string.Join('\n', Checks.Select(check => $"{check.Name}: {check.Outcome.Word()}. {check.Detail}".TrimEnd()));
}
