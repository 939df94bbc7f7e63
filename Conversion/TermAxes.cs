using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>Terms and conditions, read along one axis.</summary>
internal static class TermAxes
{
    public static int OrderIn(this Term term, Axis axis) => axis == Axis.X ? term.XOrder : term.YOrder;

    public static Place PlaceIn(this Term term, Axis axis) => axis == Axis.X ? term.XPlace : term.YPlace;

    public static bool IsTraceIn(this Term term, Axis axis) => term.PlaceIn(axis) is Place.Lower or Place.Upper;

    /// <summary>The order that the state needs for this term to exist: a trace takes one derivative more.</summary>
    public static int Needs(this Term term, Axis axis) => term.OrderIn(axis) + (term.IsTraceIn(axis) ? 1 : 0);

    public static bool Reads(this Term term, int state) => term.Kind == SignalKind.State && term.Index == state;

    public static bool Mentions(this BoundaryCondition condition, int state) => condition.Terms.Any(term => term.Reads(state));

    public static bool IsOnlyOn(this BoundaryCondition condition, int state) =>
        condition.Mentions(state) && condition.Terms.All(term => term.Kind == SignalKind.Input || term.Index == state);

    /// <summary>The conditions that close an axis: for x, those that hold at every y.</summary>
    public static List<BoundaryCondition> Across(this ImmutableArray<BoundaryCondition> conditions, PdeModel model, Axis axis) =>
        [.. conditions.Where(condition => Signals.Extent(model, condition.Terms) == axis.Other().Line())];
}
