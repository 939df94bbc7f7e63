using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>Chooses each state's order on each axis, and counts the conditions against it: an order k takes k conditions.</summary>
internal static class StateOrders
{
    private const int Highest = 2;

    /// <exception cref="ConversionException">The count is wrong, or a term needs a third derivative.</exception>
    public static ImmutableArray<StateOrder> Choose(PdeModel model, ImmutableArray<BoundaryCondition> conditions)
    {
        int[] x = Along(model, conditions, Axis.X), y = Along(model, conditions, Axis.Y);
        var orders = new StateOrder[x.Length];
        for (int state = 0; state < orders.Length; state++)
        {
            orders[state] = new(x[state], y[state]);
        }

        return [.. orders];
    }

    /// <summary>The highest derivative of a state along an axis in the dynamics.</summary>
    public static int InDynamics(PdeModel model, int state, Axis axis)
    {
        int order = 0;
        foreach (var equation in model.States)
        {
            foreach (var term in equation.Terms)
            {
                order = term.Reads(state) ? Math.Max(order, term.OrderIn(axis)) : order;
            }
        }

        return order;
    }

    private static int[] Along(PdeModel model, ImmutableArray<BoundaryCondition> conditions, Axis axis)
    {
        var orders = new int[model.States.Length];
        foreach (var equation in model.States.AddRange(model.Outputs))
        {
            RaiseToNeeds(model, equation.Terms, 0, axis, orders);
        }

        foreach (var condition in conditions)
        {
            RaiseToNeeds(model, condition.Terms, condition.Line, axis, orders);
        }

        // Conditions raise the order of a state that is never differentiated: first its own conditions, and then those it shares.
        var across = conditions.Across(model, axis);
        int spare = across.Count;
        for (int state = 0; state < orders.Length; state++)
        {
            orders[state] = Math.Max(orders[state], Math.Min(Ceiling(model, state, axis), across.FindAll(c => c.IsOnlyOn(state)).Count));
            orders[state] = Math.Max(orders[state], FixedEdges(model, conditions, across, state, axis));
            spare -= orders[state];
        }

        for (int state = 0; state < orders.Length; state++)
        {
            for (; spare > 0 && orders[state] < Math.Min(Ceiling(model, state, axis), across.FindAll(c => c.Mentions(state)).Count); spare--)
            {
                orders[state]++;
            }
        }

        for (int state = 0; state < orders.Length; state++)
        {
            if (across.FindAll(c => c.Mentions(state)).Count < orders[state] || across.FindAll(c => c.IsOnlyOn(state)).Count > orders[state])
            {
                throw CountDiagnosis.OfState(model, conditions, axis, orders, state);
            }
        }

        return spare == 0 ? orders : throw CountDiagnosis.OfTotal(model, across, axis, orders);
    }

    private static void RaiseToNeeds(PdeModel model, ImmutableArray<Term> terms, int line, Axis axis, int[] orders)
    {
        foreach (var term in terms)
        {
            if (term.Kind == SignalKind.State)
            {
                orders[term.Index] = term.Needs(axis) <= Highest ? Math.Max(orders[term.Index], term.Needs(axis)) : throw CountDiagnosis.ThirdDerivative(model, term, line);
            }
        }
    }

    /// <summary>A wave's velocity that has conditions of its own needs one wherever the displacement is fixed.</summary>
    private static int FixedEdges(PdeModel model, ImmutableArray<BoundaryCondition> conditions, List<BoundaryCondition> across, int state, Axis axis)
    {
        for (int other = 0; other < model.States.Length; other++)
        {
            if (ImpliedConditions.Velocity(model, other) == state && InDynamics(model, other, axis) == Highest && conditions.Any(c => c.IsOnlyOn(state)))
            {
                return Math.Min(Highest, across.FindAll(c => c.Terms.All(t => t.Reads(other) && t.XOrder + t.YOrder == 0)).Count);
            }
        }

        return 0;
    }

    /// <summary>The highest order that conditions may give a state: its order in the dynamics if it has one, or that of a state whose velocity it is.</summary>
    private static int Ceiling(PdeModel model, int state, Axis axis)
    {
        int ceiling = InDynamics(model, state, axis);
        for (int other = 0; ceiling > 0 && other < model.States.Length; other++)
        {
            ceiling = ImpliedConditions.Velocity(model, other) == state ? Math.Max(ceiling, InDynamics(model, other, axis)) : ceiling;
        }

        return ceiling == 0 ? Highest : ceiling;
    }
}
