using PieGain.Pde;
using PieGain.PiAlgebra;
using static PieGain.Conversion.Wording;

namespace PieGain.Conversion;

/// <summary>Says why conditions of the right count have no PIE.</summary>
internal static class Diagnosis
{
    private static readonly Rational GenericPoint = new(17, 13);

    public static ConversionException NotInvertible(BoundarySystem system, Inversion inversion)
    {
        var model = system.Model;
        if (inversion.NullVector is { } boundaryValues)
        {
            return Undetermined(system, system.K1.Apply(boundaryValues));
        }

        var along = inversion.Axis;
        var across = system.Conditions.Across(model, along.Other());
        if (Dependent(system, along) is { } dependent)
        {
            var earlier = dependent[..^1];
            return new(
                model,
                BoundaryFault.Dependent,
                dependent[^1].Line,
                $"the conditions on the edges {Edges(model, along.Other())} are dependent: `{dependent[^1].Text}` "
                    + (earlier.Count == 0 ? "says nothing of the state along an edge" : $"repeats or contradicts {Lines(earlier)}"),
                "Replace it with a condition on another edge, derivative or state");
        }

        if (inversion.Obstacle == InverseObstacle.NotPolynomial)
        {
            var varying = across.FindAll(c => c.Terms.Any(t => t.Kind == SignalKind.State && t.PlaceIn(along) == Place.Free && (t.OrderIn(along) > 0 || (t.Coefficient * t.Weight).Degree(along.Coordinate()) > 0)));
            var culprits = varying.Count > 0 ? varying : across;
            return new(
                model,
                BoundaryFault.NoPolynomialInverse,
                culprits[0].Line,
                $"the conditions on the edges {Edges(model, along.Other())} have no polynomial inverse, so they are outside the method, though they may be well posed: "
                    + $"a coefficient varies, or a derivative is taken, along the edge on {Lines(culprits)}",
                "Give the state's values and normal derivatives constant coefficients there; an input's coefficient may vary");
        }

        return new(
            model,
            BoundaryFault.OutsideMethod,
            across[0].Line,
            $"the conditions on the edges {Edges(model, along.Other())} ({Lines(across)}) are outside the method, though they may be well posed: "
                + $"they do not determine the state from its highest derivative in {along.Other().Name()} and its mean",
            "Change a coefficient slightly, or fix the value on one edge; a state cannot take its edge values from one of lower order");
    }

    /// <summary>A condition fails for the states that meet the others.</summary>
    public static ConversionException Conflict(BoundarySystem system, Signals signals, BoundaryCondition failed)
    {
        var model = system.Model;
        var residual = signals.Evaluate(failed);
        var along = residual.Target[0] == Component.L2X ? Axis.X : Axis.Y;
        var states = failed.Terms.Where(t => t.Kind == SignalKind.State).ToList();
        if (residual.Target[0] == Component.Real)
        {
            string corner = states.Find(t => t.IsTraceIn(Axis.X) && t.IsTraceIn(Axis.Y)) is { } t ? $" at the corner {Corner(model, Axis.X, t.XPlace, t.YPlace)}" : "";
            return new(
                model,
                corner.Length > 0 ? BoundaryFault.CornerConflict : BoundaryFault.TooMany,
                failed.Line,
                $"`{failed.Text}` is in conflict with the other conditions{corner}: they determine the state already, and it does not follow from them",
                "Remove it");
        }

        // Where two conditions agree at their corner, each one's own operator takes the other's residual to zero.
        foreach (var other in system.Conditions.Across(model, along))
        {
            var traces = other.Terms.Where(t => t.IsTraceIn(along) && states.Exists(s => t.Reads(s.Index))).ToList();
            var edge = states.Find(t => t.IsTraceIn(along.Other()))?.PlaceIn(along.Other());
            if (edge is { } place && traces.Count > 0 && !Disagreement(model, residual, along, traces, place).IsZero)
            {
                var corners = traces.SelectMany(t => states.Where(s => s.IsTraceIn(along.Other())).Select(s => Corner(model, along, t.PlaceIn(along), s.PlaceIn(along.Other())))).Distinct().ToList();
                return AtCorner(model, failed, $"`{other.Text}` ({Lines([other])}) at the corner{(corners.Count > 1 ? "s" : "")} {List(corners)}");
            }
        }

        return AtCorner(model, failed, $"the conditions on the edges {Edges(model, along)} at a corner");
    }

    private static ConversionException AtCorner(PdeModel model, BoundaryCondition failed, string other) => new(
        model,
        BoundaryFault.CornerConflict,
        failed.Line,
        $"`{failed.Text}` is in conflict with {other}",
        "Make the two agree there: an input's profile along one edge must meet the other edge's condition, and joined states need like conditions on the edges beside");

    private static PiOperator Disagreement(PdeModel model, PiOperator residual, Axis along, List<Term> traces, Place edge) => PiOperator.Sum(
        Space.Of(model.Domain, real: 1),
        residual.Source,
        traces.ConvertAll(t => t.Coefficient.Substitute(along.Other().Coordinate(), EndOf(model, along.Other(), edge)).ConstantTerm
            * Signals.Derivative(residual, along, t.OrderIn(along)).Trace(along, t.PlaceIn(along) == Place.Lower ? IntervalEnd.Lower : IntervalEnd.Upper)));

    private static string Corner(PdeModel model, Axis axis, Place place, Place otherPlace) => axis == Axis.X
        ? $"({EndOf(model, Axis.X, place)}, {EndOf(model, Axis.Y, otherPlace)})"
        : Corner(model, Axis.X, otherPlace, place);

    /// <summary>Conditions whose highest derivatives along the edge are linearly dependent, if there are any.</summary>
    private static List<BoundaryCondition>? Dependent(BoundarySystem system, Axis along)
    {
        int[] rows = system.R.Target.IndicesOf(along.Line());
        var whole = PiOperator.SideBySide(system.R, system.S.Columns(system.Model.Inputs.Length..));
        var entries = (from i in Enumerable.Range(0, rows.Length)
                       from column in Enumerable.Range(0, whole.Source.Count)
                       from term in whole[rows[i], column].Terms()
                       let tangential = along == Axis.X ? term.X : term.Y
                       where tangential.Kind == AxisKind.Multiplier
                       select (Row: i, Key: (column, along == Axis.X ? term.Y : term.X), Value: term.Coefficient * GenericPoint.Pow(tangential.Outer))).ToList();
        var keys = entries.Select(e => e.Key).Distinct().ToList();
        var matrix = new Rational[rows.Length, keys.Count];
        entries.ForEach(e => matrix[e.Row, keys.IndexOf(e.Key)] += e.Value);
        return new RowReduction(matrix).Dependencies.Select(weights => rows.Where((_, i) => !weights[i].IsZero).Select(system.Origin).ToList()).FirstOrDefault();
    }

    private static ConversionException Undetermined(BoundarySystem system, PolynomialVector free)
    {
        var model = system.Model;
        string state = List([.. model.States.Select((s, i) => free[i].IsZero ? "" : $"{s.Name} = {free[i]}").Where(text => text.Length > 0)]);
        var tangential = system.Conditions.Where(c => c.Terms.Any(t => (t.XPlace == Place.Free && t.XOrder > 0) || (t.YPlace == Place.Free && t.YOrder > 0))).ToList();
        return tangential.Count > 0
            ? new(
                model,
                BoundaryFault.TooFew,
                0,
                $"too few conditions at the corners: {state} meets them all, since a derivative along an edge ({Lines(tangential)}) leaves the values at its ends free",
                "Add a condition at a corner, or state the edge's condition without that derivative")
            : new(
                model,
                BoundaryFault.OutsideMethod,
                0,
                $"the conditions ({Lines(system.Conditions)}) are outside the method, though they may be well posed: {state} meets them all, and its fundamental state is zero",
                "Change a coefficient slightly");
    }
}
