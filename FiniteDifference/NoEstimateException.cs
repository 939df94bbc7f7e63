namespace PieGain.FiniteDifference;

/// <summary>Ends the work on a model or on a grid. It never leaves this assembly: its message becomes the reason.</summary>
internal sealed class NoEstimateException(string reason, bool isSchemeLimit = false) : Exception(reason)
{
    /// <summary>Whether the model may be sound, and only the scheme cannot follow it.</summary>
    public bool IsSchemeLimit { get; } = isSchemeLimit;

    /// <summary>Whether the reason is a fault of the model that no proof can get round: it is ill posed or undamped.</summary>
    public bool IsDiagnosis { get; private init; }

    public static NoEstimateException Diagnosis(string reason) => new(reason) { IsDiagnosis = true };

    public static NoEstimateException OutOfRange() => new("The model's numbers are beyond the range or the precision of floating point.", true);
}
