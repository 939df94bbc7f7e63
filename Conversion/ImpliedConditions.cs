using PieGain.Pde;

namespace PieGain.Conversion;

/// <summary>
/// Conditions for the velocity of a wave that has none of its own. If u_t = αv + βu, and a condition holds for such states u alone, then its
/// time derivative holds for αv + βu: a solution's fundamental state is differentiable in time, so traces and d/dt commute.
/// </summary>
internal static class ImpliedConditions
{
    /// <summary>The v in u_t = αv + βu with constant α ≠ 0 and β, or −1 if the state's equation is not of that form.</summary>
    public static int Velocity(PdeModel model, int state)
    {
        int velocity = -1;
        foreach (var term in model.States[state].Terms)
        {
            bool plain = term is { Kind: SignalKind.State, XOrder: 0, YOrder: 0, XPlace: Place.Free, YPlace: Place.Free, Coefficient.IsConstant: true };
            if (!plain || (term.Index != state && velocity >= 0))
            {
                return -1;
            }

            velocity = term.Index == state ? velocity : term.Index;
        }

        return velocity;
    }

    /// <summary>The sets to try: all that follow, and then those without a derivative, for a velocity that has too few to be smooth.</summary>
    public static List<ImmutableArray<BoundaryCondition>> Candidates(PdeModel model)
    {
        List<BoundaryCondition> all = [];
        foreach (var condition in model.Conditions)
        {
            if (condition.Terms.All(term => term.Kind == SignalKind.State && Velocity(model, term.Index) is >= 0 and var v && !HasOwnCondition(model, v)))
            {
                var rates = condition.Terms.SelectMany(term => model.States[term.Index].Terms.Select(rate => term with { Index = rate.Index, Coefficient = term.Coefficient * rate.Coefficient }));
                all.Add(condition with { Terms = [.. rates], Text = $"d/dt of {condition.Text}" });
            }
        }

        var values = all.FindAll(condition => condition.Terms.All(term => term.XOrder + term.YOrder == 0));
        return all.Count == 0 ? [] : values.Count == 0 || values.Count == all.Count ? [[.. all]] : [[.. all], [.. values]];
    }

    private static bool HasOwnCondition(PdeModel model, int velocity) => model.Conditions.Any(condition =>
        condition.Terms.Any(term => term.Kind == SignalKind.State && term.Index == velocity)
        && !condition.Terms.Any(term => term.Kind == SignalKind.State && Velocity(model, term.Index) == velocity && term.Index != velocity));
}
