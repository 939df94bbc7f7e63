using PieGain.PiAlgebra;

namespace PieGain.Pde.Reading;

/// <summary>u_tt = f is read as two states, u and its velocity, which is named u_t.</summary>
internal static class SecondOrder
{
    /// <summary>The rate of u, which is its velocity.</summary>
    public static ImmutableArray<Term> Rate(int velocity) => [new(SignalKind.State, velocity, Polynomial.One)];

    /// <summary>
    /// The time derivative of each condition that holds only states with a velocity, unless it was typed too.
    /// One with an input, a velocity or another state would need a derivative that the model does not have.
    /// </summary>
    public static IEnumerable<BoundaryCondition> Inherited(Scope scope, List<BoundaryCondition> typed) => typed
        .Where(condition => condition.Terms.All(term => term.Kind == SignalKind.State && scope.Velocity(term.Index) is not null))
        .Select(condition => new BoundaryCondition([.. condition.Terms.Select(term => term with { Index = scope.Velocity(term.Index)!.Value })], condition.Line, $"d/dt of {condition.Text}"))
        .ExceptBy(typed.Where(condition => condition.Terms[0].Index >= scope.States.Count).Select(Shape), Shape);

    public static string Note(string state) =>
        $"{state}_tt is rewritten with a second state, {state}_t, which meets the time derivative of each boundary condition on {state} that has no input.";

    // The same for conditions that are multiples of each other.
    private static string Shape(BoundaryCondition condition)
    {
        var lead = condition.Terms[0].Coefficient.Terms.MinBy(term => (term.Key.X, term.Key.Y)).Value;
        return string.Concat(condition.Terms.Select(term => term with { Coefficient = term.Coefficient / lead }));
    }
}
