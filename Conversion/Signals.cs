using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>A model's inputs and states as PI operators on one source, whose first components are the inputs. Terms are evaluated on them.</summary>
internal sealed class Signals(PdeModel model, PiOperator states)
{
    private readonly PiOperator _inputs = PiOperator.Identity(states.Source).Rows(..model.Inputs.Length);

    public static Space InputSpace(PdeModel model)
    {
        var components = new Component[model.Inputs.Length];
        for (int i = 0; i < components.Length; i++)
        {
            components[i] = model.Inputs[i].IsDistributed ? Component.L2XY : Component.Real;
        }

        return new(model.Domain, components);
    }

    /// <summary>The variables that a sum of terms depends on.</summary>
    public static Component Extent(PdeModel model, ImmutableArray<Term> terms)
    {
        var extent = Component.Real;
        foreach (var term in terms)
        {
            bool isField = term.Kind == SignalKind.State || model.Inputs[term.Index].IsDistributed;
            extent |= (isField && term.XPlace == Place.Free) || term.Coefficient.Degree(Variable.X) > 0 ? Component.L2X : Component.Real;
            extent |= (isField && term.YPlace == Place.Free) || term.Coefficient.Degree(Variable.Y) > 0 ? Component.L2Y : Component.Real;
        }

        return extent;
    }

    public static PiOperator Derivative(PiOperator row, Axis axis, int order) => order == 0 ? row : Derivative(row.Derivative(axis), axis, order - 1);

    /// <summary>Σ terms, as one row that maps to a component with at least their variables.</summary>
    public PiOperator Evaluate(ImmutableArray<Term> terms, Component component)
    {
        var target = new Space(states.Domain, component);
        List<PiOperator> rows = [];
        foreach (var term in terms)
        {
            var row = (term.Kind == SignalKind.State ? states : _inputs).Row(term.Index);
            row = PiOperator.Multiplier(row.Target, term.Weight) * Derivative(Derivative(row, Axis.X, term.XOrder), Axis.Y, term.YOrder);
            row = At(At(row, Axis.X, term.XPlace), Axis.Y, term.YPlace);
            rows.Add(PiOperator.Multiplier(target, row.Target, new[,] { { term.Coefficient } }) * row);
        }

        return PiOperator.Sum(target, states.Source, rows);
    }

    /// <summary>A condition's left side minus its right side.</summary>
    public PiOperator Evaluate(BoundaryCondition condition) => Evaluate(condition.Terms, Extent(model, condition.Terms));

    /// <summary>One row for each equation.</summary>
    public PiOperator Evaluate(ImmutableArray<Equation> equations, Component component)
    {
        List<PiOperator> rows = [];
        foreach (var equation in equations)
        {
            rows.Add(Evaluate(equation.Terms, component));
        }

        return PiOperator.Stack(states.Source, rows);
    }

    private static PiOperator At(PiOperator row, Axis axis, Place place) => place switch
    {
        Place.Free => row,
        Place.Integrated => row.Integral(axis),
        _ => row.Trace(axis, place == Place.Lower ? IntervalEnd.Lower : IntervalEnd.Upper),
    };
}
