namespace PieGain.Pde;

/// <summary>A verdict that a model can expect.</summary>
public enum ExpectedVerdict
{
    /// <summary>A bound is proved, and the estimate agrees.</summary>
    Verified,

    /// <summary>No proof is found.</summary>
    Unproved,

    /// <summary>The grids have a growing mode.</summary>
    Unstable,
}

/// <summary>What a model's <c>expect</c> line says of it, for the parameters that stand in its text.</summary>
/// <param name="Verdict">The verdict; <see cref="ExpectedVerdict.Verified"/> if a gain is given.</param>
/// <param name="Gain">The known gain, if there is one.</param>
public sealed record Expectation(ExpectedVerdict Verdict, double? Gain = null);
