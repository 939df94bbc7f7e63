namespace PieGain.Conversion;

/// <summary>How a check ended.</summary>
public enum CheckOutcome
{
    /// <summary>It holds.</summary>
    Passed,

    /// <summary>It does not hold.</summary>
    Failed,

    /// <summary>It was not run, since another check failed or it does not apply.</summary>
    Skipped,
}

/// <summary>One check of a model's boundary conditions.</summary>
/// <param name="Name">What was checked.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Detail">What was found; for a failure, the place, the cause and the remedy.</param>
/// <param name="Fault">The kind of fault, if the conversion failed here.</param>
public sealed record BoundaryCheck(string Name, CheckOutcome Outcome, string Detail, BoundaryFault? Fault = null);
