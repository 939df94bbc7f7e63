using PieGain.Pde;
using PieGain.PiAlgebra;
using static PieGain.Conversion.Wording;

namespace PieGain.Conversion;

/// <summary>Says why R has no inverse although the count of conditions is right.</summary>
internal static class InverseDiagnosis
{
    public static ConversionException NotInvertible(BoundarySystem system, Inversion inversion)
    {
        var model = system.Model;
        if (inversion.NullVector is { } boundaryValues)
        {
            return Undetermined(system, system.K1.Apply(boundaryValues));
        }

        var along = inversion.Axis;
        var across = system.Conditions.Across(model, along.Other());
        if (system.Orders.Any(order => order.Along(along) > 0)
            && across.Find(c => c.Terms.Any(t => t.Kind == SignalKind.Input && model.Inputs[t.Index].IsDistributed && t.PlaceIn(along) == Place.Free)) is { } rough)
        {
            return new(
                model,
                BoundaryFault.OutsideMethod,
                rough.Line,
                $"`{rough.Text}` is outside the method, though it may be well posed: a distributed input has no derivative along the edge, and the state needs one",
                "Use an input that is a number, with a polynomial profile");
        }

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

    /// <summary>The linear dependencies among an operator's rows: each is a λ with λᵀP = 0 that ends at the row which depends on earlier ones.</summary>
    public static IEnumerable<Rational[]> Dependencies(PiOperator op)
    {
        Dictionary<(int Column, AxisTerm X, AxisTerm Y), int> keys = [];
        var entries = (from row in Enumerable.Range(0, op.Target.Count)
                       from column in Enumerable.Range(0, op.Source.Count)
                       from term in op[row, column].Terms()
                       select (Row: row, Key: (column, term.X, term.Y), term.Coefficient)).ToList();
        entries.ForEach(e => keys.TryAdd(e.Key, keys.Count));
        var matrix = new Rational[op.Target.Count, keys.Count];
        entries.ForEach(e => matrix[e.Row, keys[e.Key]] = e.Coefficient);
        return new RowReduction(matrix).Dependencies;
    }

    /// <summary>Conditions whose highest derivatives along the edge are linearly dependent at a point of no special meaning, if there are any.</summary>
    private static List<BoundaryCondition>? Dependent(BoundarySystem system, Axis along)
    {
        int[] rows = system.R.Target.IndicesOf(along.Line());
        var whole = PiOperator.SideBySide(system.R, system.S.Columns(system.Model.Inputs.Length..)).Rows(rows);
        var leading = new PiOperator(whole.Target, whole.Source, (row, column) =>
            whole[row, column].Map(along, t => new(t.Kind == AxisKind.Multiplier ? Woodbury.GenericPoint.Pow(t.Outer) : 0, new(AxisKind.Multiplier, 0, 0))));
        return Dependencies(leading).Select(weights => rows.Where((_, i) => !weights[i].IsZero).Select(system.Origin).ToList()).FirstOrDefault();
    }

    private static ConversionException Undetermined(BoundarySystem system, PolynomialVector free)
    {
        var model = system.Model;
        var scale = free.Entries.First(p => !p.IsZero).Terms.MinBy(t => (t.Key.X, t.Key.Y)).Value;
        string state = List([.. model.States.Select((s, i) => free[i].IsZero ? "" : $"{s.Name} = {free[i] / scale}").Where(text => text.Length > 0)]);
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
