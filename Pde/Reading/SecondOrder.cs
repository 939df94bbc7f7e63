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
        .Where(inherited => !typed.Exists(other => AreProportional(inherited.Terms, other.Terms)));

    public static string Note(string state) =>
        $"{state}_tt is rewritten with a second state, {state}_t, which meets the time derivative of each boundary condition on {state} that has no input.";

    private static bool AreProportional(ImmutableArray<Term> a, ImmutableArray<Term> b) =>
        a.Length == b.Length && a[0].Index == b[0].Index && a.Zip(b).All(pair =>
            pair.First with { Coefficient = Polynomial.One } == pair.Second with { Coefficient = Polynomial.One }
            && pair.First.Coefficient / Lead(a) == pair.Second.Coefficient / Lead(b));

    private static Rational Lead(ImmutableArray<Term> terms) => terms[0].Coefficient.Terms.MinBy(term => (term.Key.X, term.Key.Y)).Value;
}
