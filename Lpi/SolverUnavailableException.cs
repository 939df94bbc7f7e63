namespace PieGain.Lpi;

/// <summary>The solver that was asked for is not installed, or cannot be started.</summary>
public sealed class SolverUnavailableException : Exception
{
    internal SolverUnavailableException(string message)
        : base(message)
    {
    }
}
