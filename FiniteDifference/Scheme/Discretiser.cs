using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>
/// Writes a model's equations on an N×N grid. The unknowns are the cells, then the ghost cells, then the integrals that
/// rates and conditions read. A cell's unknown is its value times the root of its area, so that Euclid's norm is that of L2.
/// </summary>
internal sealed class Discretiser
{
    private readonly UnitModel _model;
    private readonly int _n;
    private readonly GridAxis _x;
    private readonly GridAxis _y;
    private readonly double[] _rootArea;
    private readonly int[] _inputStarts;
    private readonly SparseRows _unknowns = new();
    private readonly SparseRows _inputs = new();
    private readonly Dictionary<GridTerm, int> _firstIntegral = [];
    private readonly List<Integral> _integrals = [];

    private Discretiser(UnitModel model, int n)
    {
        (_model, _n, _x, _y) = (model, n, new(n, Layers.Grading(model, Axis.X)), new(n, Layers.Grading(model, Axis.Y)));
        _rootArea = new double[(n + 2) * (n + 2)];
        for (var node = 0; node < _rootArea.Length; node++)
        {
            _rootArea[node] = Math.Sqrt(_x.Width((node % (n + 2)) - 1) * _y.Width((node / (n + 2)) - 1));
        }

        _inputStarts = new int[model.Inputs.Length + 1];
        for (var k = 0; k < model.Inputs.Length; k++)
        {
            _inputStarts[k + 1] = _inputStarts[k] + (model.Inputs[k].IsDistributed ? n * n : 1);
        }
    }

    private int States => _model.StateCount;

    public static GridSystem Build(UnitModel model, int n, CancellationToken cancellation) => new Discretiser(model, n).Build(cancellation);

    private GridSystem Build(CancellationToken cancellation)
    {
        for (var state = 0; state < States; state++)
        {
            WriteRates(state, cancellation);
        }

        // The corners belong to the lines along x. They are extrapolated where a condition reaches sideways, off the grid.
        WriteGhosts(Axis.X, _x, _y);
        WriteGhosts(Axis.Y, _y, _x);
        foreach (var integral in _integrals)
        {
            _unknowns.Add(_unknowns.Count, -1);
            AddSignal(integral.Term, integral.I, integral.J, 1);
            EndRow();
        }

        var size = _unknowns.Count;
        foreach (var terms in _model.Outputs)
        {
            Array.ForEach(terms, term => AddSignal(term, 0, 0, term.Coefficient(0, 0)));
            EndRow();
        }

        return new(_x, _y, States, _unknowns, _inputs, _inputStarts[^1], EliminationOrder.Of(_unknowns, Nodes(size), Ranks(size), _n + 2), cancellation);
    }

    private void WriteRates(int state, CancellationToken cancellation)
    {
        var (alongX, alongY) = (FluxPairs(state, Axis.X), FluxPairs(state, Axis.Y));
        for (var j = 0; j < _n; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < _n; i++)
            {
                var scale = _rootArea[Node(i, j)];
                _unknowns.Add(_unknowns.Count, 0);
                AddTerms(_model.Rates[state], i, j, scale);
                if (alongX.Count > 0)
                {
                    AddStencil(state, _x.Dissipation(i), _y.Derivative(j, 0), scale * Speed(alongX, i, j));
                }

                if (alongY.Count > 0)
                {
                    AddStencil(state, _x.Derivative(i, 0), _y.Dissipation(j), scale * Speed(alongY, i, j));
                }

                EndRow();
            }
        }
    }

    // The entries M_ij and M_ji of u_t = M u_x. The root of Σ_j |M_ij M_ji| is state i's speed, in any units of the states.
    private List<GridTerm[]> FluxPairs(int state, Axis axis)
    {
        List<GridTerm[]> pairs = [];
        for (var other = 0; other < States && Layers.IsTransported(_model, state, axis); other++)
        {
            if (_model.Derivative(state, other, axis, 1) is { } there && _model.Derivative(other, state, axis, 1) is { } back)
            {
                pairs.Add([there, back]);
            }
        }

        return pairs;
    }

    private double Speed(List<GridTerm[]> pairs, int i, int j)
    {
        var sum = 0.0;
        foreach (var pair in pairs)
        {
            sum += Math.Abs(pair[0].Coefficient(_x.Centre(i), _y.Centre(j)) * pair[1].Coefficient(_x.Centre(i), _y.Centre(j)));
        }

        return Math.Sqrt(sum);
    }

    private void WriteGhosts(Axis axis, GridAxis along, GridAxis across)
    {
        var closure = new Closure(_model, axis, along);
        var corners = axis == Axis.X ? 1 : 0;
        for (var line = -corners; line < _n + corners; line++)
        {
            var inside = Math.Clamp(line, 0, _n - 1);
            foreach (var (wave, condition) in closure.At(across.Centre(inside)))
            {
                var ghost = along.Ghost(wave.Edge);
                var (i, j) = axis == Axis.X ? (ghost, line) : (line, ghost);
                if (condition is not null && (line == inside || Array.TrueForAll(condition.Terms, t => t.OrderAcross(axis) == 0 || t.PlaceAcross(axis) != Place.Free)))
                {
                    AddTerms(condition.Terms, i, j, 1);
                }
                else
                {
                    for (var state = 0; state < States; state++)
                    {
                        var (known, here) = (along.Extrapolation(wave.Edge, closure.Waves.Order(state) == 1 ? 3 : 4), across.Derivative(line, 0));
                        AddStencil(state, _x.Derivative(i, 0), _y.Derivative(j, 0), wave.Dual[state]);
                        AddStencil(state, axis == Axis.X ? known : here, axis == Axis.X ? here : known, -wave.Dual[state]);
                    }
                }

                EndRow();
            }
        }
    }

    // An integral is an unknown of its own, or one for each line of cells, which keeps the matrix sparse.
    private void AddTerms(GridTerm[] terms, int i, int j, double scale)
    {
        foreach (var term in terms)
        {
            var (factor, exact) = (scale * term.Coefficient(_x.Centre(i), _y.Centre(j)), term.Exact);
            if (exact.XPlace != Place.Integrated && exact.YPlace != Place.Integrated)
            {
                AddSignal(term, i, j, factor);
                continue;
            }

            var line = exact.XPlace == Place.Free ? i : exact.YPlace == Place.Free ? j : -1;
            if (_firstIntegral.TryAdd(term, _integrals.Count))
            {
                for (var k = -1; k <= (exact.XPlace == Place.Free || exact.YPlace == Place.Free ? _n : -1); k++)
                {
                    _integrals.Add(new(term, k, k));
                }
            }

            _unknowns.Add((States * _rootArea.Length) + _firstIntegral[term] + line + 1, factor);
        }
    }

    // A term without its coefficient, at the cell (i, j) in whichever coordinates it leaves free.
    private void AddSignal(GridTerm term, int i, int j, double factor)
    {
        var exact = term.Exact;
        if (!term.IsState && !_model.Inputs[term.Index].IsDistributed)
        {
            _inputs.Add(_inputStarts[term.Index], factor);
            return;
        }

        var (sumX, sumY) = (exact.XPlace == Place.Integrated, exact.YPlace == Place.Integrated);
        for (var q = sumY ? 0 : j; q <= (sumY ? _n - 1 : j); q++)
        {
            for (var p = sumX ? 0 : i; p <= (sumX ? _n - 1 : i); p++)
            {
                var weight = factor * (sumX ? _x.Width(p) : 1) * (sumY ? _y.Width(q) : 1) * term.Weight(_x.Centre(p), _y.Centre(q));
                if (term.IsState)
                {
                    AddStencil(term.Index, StencilAt(_x, exact.XPlace, p, exact.XOrder), StencilAt(_y, exact.YPlace, q, exact.YOrder), weight);
                }
                else
                {
                    var (column, row) = (Math.Clamp(p, 0, _n - 1), Math.Clamp(q, 0, _n - 1));
                    _inputs.Add(_inputStarts[term.Index] + column + (_n * row), weight / _rootArea[Node(column, row)]);
                }
            }
        }
    }

    private static Stencil StencilAt(GridAxis axis, Place place, int cell, int order) => place is Place.Lower or Place.Upper ? axis.Trace(place, order) : axis.Derivative(cell, order);

    private void AddStencil(int state, Stencil alongX, Stencil alongY, double factor)
    {
        for (var q = 0; q < alongY.Weights.Length; q++)
        {
            for (var p = 0; p < alongX.Weights.Length; p++)
            {
                var (i, j, value) = (alongX.First + p, alongY.First + q, factor * alongX.Weights[p] * alongY.Weights[q]);
                if (value != 0)
                {
                    _unknowns.Add(Unknown(state, i, j), value / _rootArea[Node(i, j)]);
                }
            }
        }
    }

    private void EndRow()
    {
        _unknowns.EndRow();
        _inputs.EndRow();
    }

    private int Node(int i, int j) => i + 1 + ((_n + 2) * (j + 1));

    // Ghost cells are numbered in the order in which their equations are written.
    private int Unknown(int state, int i, int j) =>
        i < 0 || i == _n ? (States * ((_n * _n) + (2 * (j + 1)) + (i < 0 ? 0 : 1))) + state
        : j < 0 || j == _n ? (States * ((_n * _n) + (2 * (_n + 2 + i)) + (j < 0 ? 0 : 1))) + state
        : (state * _n * _n) + i + (_n * j);

    // The point of the grid at which each unknown lives. Each integral is a point of its own.
    private int[] Nodes(int size)
    {
        var nodes = new int[size];
        for (var k = 0; k < size; k++)
        {
            var (state, node) = Math.DivRem(k, _rootArea.Length);
            nodes[state < States ? Unknown(state, (node % (_n + 2)) - 1, (node / (_n + 2)) - 1) : k] = state < States ? node : k - ((States - 1) * _rootArea.Length);
        }

        return nodes;
    }

    // Within a cell, a state whose rate has no derivative goes first: its pivot costs no fill.
    private int[] Ranks(int size)
    {
        var ranks = new int[size];
        for (var state = 0; state < States; state++)
        {
            Array.Fill(ranks, Array.Exists(_model.Rates[state], t => t.Exact.XOrder + t.Exact.YOrder > 0) ? 1 : 0, state * _n * _n, _n * _n);
        }

        return ranks;
    }

    private sealed record Integral(GridTerm Term, int I, int J);
}
