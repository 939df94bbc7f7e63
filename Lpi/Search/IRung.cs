using PieGain.Lpi.Goals;

namespace PieGain.Lpi.Search;

/// <summary>A cone's program for one goal on one rung.</summary>
internal interface IPosedProgram
{
    /// <summary>All its degrees, for people.</summary>
    string Label { get; }

    SdpProgram Program { get; }

    /// <summary>The bound or rate that a solver's point stands for, or null if it stands for none.</summary>
    double? Value(SdpOutcome outcome);

    /// <summary>
    /// The exact statement and argument near such a point, or null if rounding lost them. Nothing has checked them.
    /// </summary>
    Piece? Round(SdpOutcome outcome);
}

/// <summary>How a rung fell short.</summary>
/// <param name="Attempt">Its solution, if it had one.</param>
/// <param name="Tolerance">The relative gap that is wanted.</param>
/// <param name="Frequency">Where the grids see the peak or the leading mode.</param>
internal sealed record Shortfall(Attempt? Attempt, double? Tolerance, double? Frequency)
{
    /// <summary>The grids' estimate of the gain, if they have one.</summary>
    public double? Estimate { get; init; }
}

/// <summary>A cone of positive operators at one set of degrees.</summary>
internal interface IRung
{
    /// <summary>The degree that a user would ask for to get about this rung.</summary>
    int Degree { get; }

    /// <summary>How many rungs lie below it. A step may enrich the storage and keep the degree.</summary>
    int Height => 0;

    /// <summary>The gain as the rung's own Galerkin model has it, once a program is posed; null if it has none.</summary>
    double? Estimate => null;

    /// <param name="margin">How far inside the cone the point must lie, relative to the problem's scales.</param>
    /// <exception cref="NoProgramException">There is no program worth solving on this rung.</exception>
    IPosedProgram Pose(Goal goal, double margin);

    /// <summary>The rung to try next, or null if this is the last.</summary>
    IRung? Above(Shortfall shortfall);
}

/// <summary>Why a rung has no program, and what to try.</summary>
/// <param name="isFinal">Whether that holds for every higher rung too.</param>
internal sealed class NoProgramException(string reason, bool isFinal) : Exception(reason)
{
    public bool IsFinal => isFinal;
}
