using PieGain.Pde;
using PieGain.PiAlgebra;
using static PieGain.Conversion.Wording;

namespace PieGain.Conversion;

/// <summary>Says where the count of conditions is wrong, and what to add or remove.</summary>
internal static class CountDiagnosis
{
    private static readonly Place[] Ends = [Place.Lower, Place.Upper];

    public static ConversionException ThirdDerivative(PdeModel model, Term term, int line) => new(
        model,
        BoundaryFault.OutsideMethod,
        line,
        $"{Signal(model, term)} is outside the method, though it may be well posed: a state has two derivatives, so only it and its first derivative across an edge have values there",
        "Use a value or a first derivative on that edge");

    /// <summary>One state has fewer conditions that mention it, or more of its own, than its order.</summary>
    public static ConversionException OfState(PdeModel model, ImmutableArray<BoundaryCondition> conditions, Axis axis, int[] orders, int state)
    {
        var across = conditions.Across(model, axis);
        List<BoundaryCondition> shared = across.FindAll(c => c.Mentions(state)), own = across.FindAll(c => c.IsOnlyOn(state));
        string name = model.States[state].Name;
        var reason = model.States.Concat(model.Outputs).SelectMany(e => e.Terms).Concat(conditions.SelectMany(c => c.Terms)).FirstOrDefault(t => t.Reads(state) && t.Needs(axis) == orders[state]);
        string takes = $"{name} takes {Conditions(orders[state])} on the edges {Edges(model, axis)}" + (reason is null ? "" : $", since the model has {Signal(model, reason)}");
        if (across.Count == orders.Sum() && orders[state] == 1 && model.States.Where((_, other) => other != state).Any(e => e.Terms.Any(t => t.Reads(state) && t.OrderIn(axis) > 0)))
        {
            return new(
                model,
                BoundaryFault.OutsideMethod,
                0,
                $"the conditions are outside the method, though they may be well posed: {takes}, but it has {(shared.Count < orders[state] ? shared.Count : own.Count)}",
                "Write the first-order system in its characteristic variables, or as one equation of second order");
        }

        if (own.Count > orders[state])
        {
            var extra = orders[state] == 1 && Inflow(model, state, axis) is { } inflow ? own.FindLast(c => !Touches(c, state, axis, inflow)) : null;
            extra ??= own.FindLast(c => own.Any(earlier => earlier.Line < c.Line && Ends.Any(end => Touches(c, state, axis, end) && Touches(earlier, state, axis, end)))) ?? own[^1];
            return new(model, BoundaryFault.TooMany, extra.Line, $"too many conditions: {takes}, but it has {own.Count}, on {Lines(own)}", $"Remove {own.Count - orders[state]}, such as `{extra.Text}`");
        }

        Place[] bare = [.. Ends.Where(end => !shared.Exists(c => Touches(c, state, axis, end)))];
        var open = orders[state] == 1 && Inflow(model, state, axis) is { } upstream ? [upstream] : bare.Length == 0 ? Ends : bare;
        int missing = orders[state] - shared.Count;
        var example = new Term(SignalKind.State, state, 1) { XPlace = axis == Axis.X ? open[0] : Place.Free, YPlace = axis == Axis.Y ? open[0] : Place.Free };
        example = bare.Length > 0 ? example : axis == Axis.X ? example with { XOrder = 1 } : example with { YOrder = 1 };
        return new(
            model,
            BoundaryFault.TooFew,
            0,
            $"too few conditions: {takes}, but it has {(shared.Count == 0 ? "none" : $"only the one on {Lines(shared)}")}",
            $"Add one on {string.Join(missing == 1 ? " or " : " and one on ", open.Select(end => "the edge " + Edge(model, axis, end)))}, such as `{Signal(model, example)} = 0`");
    }

    /// <summary>Conditions that join states are too few or too many in all.</summary>
    public static ConversionException OfTotal(PdeModel model, List<BoundaryCondition> across, Axis axis, int[] orders)
    {
        int surplus = across.Count - orders.Sum();
        string shares = List([.. model.States.Select((state, i) => $"{orders[i]} for {state.Name}")]);
        return new(
            model,
            surplus > 0 ? BoundaryFault.TooMany : BoundaryFault.TooFew,
            surplus > 0 ? across[^1].Line : 0,
            $"too {(surplus > 0 ? "many" : "few")} conditions: the edges {Edges(model, axis)} take {Conditions(orders.Sum())} ({shares}), but they have {across.Count}, on {Lines(across)}",
            surplus > 0 ? $"Remove {surplus} of them" : $"Add {-surplus} more on those edges");
    }

    /// <summary>
    /// An edge that the dynamics need a condition on and that has none: either end for a state under its own second derivative, and the inflow
    /// edge for one that is transported alone. Such a model has a PIE, but its PDE is ill posed.
    /// </summary>
    public static ConversionException? BareEdge(PdeModel model) => (
        from axis in Enum.GetValues<Axis>()
        let across = model.Conditions.Across(model, axis)
        from state in Enumerable.Range(0, model.States.Length)
        let own = across.FindAll(c => c.Mentions(state))
        where own.Count > 0 && !own.Exists(c => c.Terms.Any(t => t.Reads(state) && t.PlaceIn(axis) == Place.Integrated))
        let velocity = ImpliedConditions.Velocity(model, state)
        let derivatives = model.States[velocity < 0 ? state : velocity].Terms.Where(t => t.OrderIn(axis) > 0 && t.PlaceIn(axis) == Place.Free).ToList()
        from end in Ends
        let diffuses = derivatives.Exists(t => t.Reads(state) && t.OrderIn(axis) == 2)
        where !own.Exists(c => Touches(c, state, axis, end)) && (diffuses || (derivatives.Count == 1 && own.Count == 1 && Inflow(model, state, axis) == end))
        select new ConversionException(
            model,
            BoundaryFault.TooFew,
            own[^1].Line,
            $"too few conditions on the edge {Edge(model, axis, end)}: {model.States[state].Name} {(diffuses ? "has a second derivative across it" : "flows in there")} but has no condition there, so the PDE is ill posed",
            $"Move `{own[^1].Text}` to that edge")).FirstOrDefault();

    private static bool Touches(BoundaryCondition condition, int state, Axis axis, Place end) => condition.Terms.Any(t => t.Reads(state) && t.PlaceIn(axis) == end);

    /// <summary>The end where a transported state flows in, by the sign of its speed at the centre.</summary>
    private static Place? Inflow(PdeModel model, int state, Axis axis)
    {
        var speed = model.States[state].Terms.FirstOrDefault(t => t.Reads(state) && t.OrderIn(axis) == 1 && t.OrderIn(axis.Other()) == 0)?.Coefficient ?? Polynomial.Zero;
        var (x, y) = (model.Domain.X, model.Domain.Y);
        int sign = speed.Substitute(Variable.X, (x.Lower + x.Upper) / 2).Substitute(Variable.Y, (y.Lower + y.Upper) / 2).ConstantTerm.Sign;
        return sign == 0 ? null : sign < 0 ? Place.Lower : Place.Upper;
    }
}
