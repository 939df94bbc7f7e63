using PieGain.Pde;

namespace PieGain.FiniteDifference;

/// <summary>Whether the scheme's boundary closure converges at its order, and a sentence that says what was seen.</summary>
/// <param name="ObservedOrder">Null where the closure is exact, or cannot be made.</param>
internal sealed record ClosureCheck(bool Passed, double? ObservedOrder, string Message)
{
    public static ClosureCheck Run(PdeModel model, CancellationToken cancellation = default) => new(false, null, "No grid scheme is known yet.");
}
