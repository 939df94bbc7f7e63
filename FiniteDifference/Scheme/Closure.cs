using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>The equation of one ghost cell: a condition if there is one, and otherwise that the wave is extrapolated.</summary>
internal sealed record GhostEquation(Characteristic Wave, EdgeCondition? Condition);

/// <summary>Decides which equation sets each ghost cell at the two ends of a line of cells.</summary>
internal sealed class Closure(UnitModel model, Axis axis, GridAxis cells)
{
    private readonly EdgeCondition[] _conditions = Array.FindAll(model.Conditions, c => c.Axis == axis);

    public Characteristics Waves { get; } = new(model, axis);

    /// <summary>One equation for each state at the lower edge, then at the upper, by Gaussian elimination of the ghost cells from the conditions.</summary>
    public GhostEquation[] At(double across)
    {
        List<Characteristic> waves = [.. Waves.At(Place.Lower, across), .. Waves.At(Place.Upper, across)];
        var rows = Array.ConvertAll(_conditions, condition => GhostWeights(condition, waves, across));
        var implied = new double[waves.Count];
        for (var row = 0; row < rows.Length; row++)
        {
            Dense.AddScaled(implied, _conditions[row].IsImplied ? 1 : 0, Array.ConvertAll(rows[row], Math.Abs));
        }

        var equations = waves.ConvertAll(wave => new GhostEquation(wave, null)).ToArray();
        List<int> spare = [];
        for (var row = 0; row < rows.Length; row++)
        {
            var weights = (double[])rows[row].Clone();
            if ((Pivot(weights, waves, Need.Required) ?? Pivot(weights, waves, Need.Optional)) is not { } pivot)
            {
                spare.Add(row);
                continue;
            }

            equations[pivot] = new(waves[pivot], _conditions[row]);
            for (var later = row + 1; later < rows.Length; later++)
            {
                Dense.AddScaled(rows[later], -rows[later][pivot] / weights[pivot], weights);
            }
        }

        foreach (var row in spare)
        {
            var outflow = Pivot(rows[row], waves, Need.Forbidden);
            if (!_conditions[row].IsImplied && !(outflow is { } k && implied[k] > 0) && !IsRepeated(row))
            {
                throw NoEstimateException.Diagnosis(outflow is { } wave
                    ? $"The condition on line {_conditions[row].Line} is on the edge {Name(waves[wave].Edge)}, where the flow leaves, so the problem is ill posed. Put it on the edge where the flow enters."
                    : $"The condition on line {_conditions[row].Line} is one too many for its edge, so the problem is ill posed.");
            }
        }

        for (var k = 0; k < equations.Length; k++)
        {
            if (equations[k] is { Condition: null, Wave.Need: Need.Required } && !(Waves.Order(k % model.StateCount) == 2 && SecondDerivativesAreHeld(waves[k].Edge, across)))
            {
                throw NoEstimateException.Diagnosis($"There are too few conditions: {model.Source.States[k % model.StateCount].Name} needs one on the edge {Name(waves[k].Edge)}.");
            }
        }

        return equations;
    }

    // Where the rates hold only (u + εv)_xx, one condition on u + εv or on its flux is enough.
    private bool SecondDerivativesAreHeld(Place edge, double across)
    {
        var (states, held) = (Enumerable.Range(0, model.StateCount).ToList(), new List<double[]>());
        foreach (var condition in _conditions.Where(c => c.Terms.All(t => !t.IsPlainTrace(axis) || t.PlaceOn(axis) == edge)))
        {
            var traces = Array.FindAll(condition.Terms, t => t.IsPlainTrace(axis));
            var highest = traces.Where(t => t.Order(axis) == traces.Max(other => other.Order(axis))).ToList();
            Dense.Extend(held, [.. states.Select(state => highest.Where(t => t.Index == state).Sum(t => t.Coefficient(axis, 0, across)))]);
        }

        return states.TrueForAll(rate =>
            Dense.Extend(held, [.. states.Select(state => model.Derivative(rate, state, axis, 2)?.Coefficient(axis, edge == Place.Lower ? -0.5 : 0.5, across) ?? 0)]) is null);
    }

    private static int? Pivot(double[] weights, List<Characteristic> waves, Need need)
    {
        var (best, largest) = ((int?)null, 1e-11);
        for (var k = 0; k < weights.Length; k++)
        {
            (best, largest) = waves[k].Need == need && Math.Abs(weights[k]) > largest ? (k, Math.Abs(weights[k])) : (best, largest);
        }

        return best;
    }

    private bool IsRepeated(int row) => _conditions.Take(row).Any(earlier => earlier.Terms.Select(t => t.Exact).SequenceEqual(_conditions[row].Terms.Select(t => t.Exact)));

    private double[] GhostWeights(EdgeCondition condition, List<Characteristic> waves, double across)
    {
        var weights = new double[waves.Count];
        foreach (var term in Array.FindAll(condition.Terms, t => t.IsPlainTrace(axis)))
        {
            var edge = term.PlaceOn(axis);
            var weight = term.Coefficient(axis, 0, across) * cells.Trace(edge, term.Order(axis))[cells.Ghost(edge)];
            for (var k = 0; k < waves.Count; k++)
            {
                weights[k] += waves[k].Edge == edge ? weight * waves[k].Direction[term.Index] : 0;
            }
        }

        return Dense.Norm(weights) is > 0 and var size ? Dense.Scaled(weights, 1 / size) : weights;
    }

    private string Name(Place edge)
    {
        var interval = model.Source.Domain.Along(axis);
        return $"{(axis == Axis.X ? 'x' : 'y')} = {(edge == Place.Lower ? interval.Lower : interval.Upper)}";
    }
}
