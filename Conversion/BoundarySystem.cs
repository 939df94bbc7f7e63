using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>The boundary conditions as equations R b + S (w, v) = 0 for the boundary values b in u = K1 b + K2 v. In the paper, R = E0 H1 and S = [E1, E0 H2].</summary>
internal sealed class BoundarySystem
{
    private readonly List<BoundaryCondition> _origins = [];
    private readonly List<int> _owners = [];

    public BoundarySystem(PdeModel model, ImmutableArray<BoundaryCondition> conditions, ImmutableArray<StateOrder> orders)
    {
        (Model, Conditions, Orders) = (model, conditions, orders);
        List<PiOperator> k1 = [], k2 = [];
        for (int state = 0; state < orders.Length; state++)
        {
            var k = TaylorMap.Of(model.Domain, orders[state]);
            k1.Add(k.Columns(..^1));
            k2.Add(k.Columns(^1..));
            _owners.AddRange(Enumerable.Repeat(state, k.Source.Count - 1));
        }

        K1 = PiOperator.BlockDiagonal(k1);
        K2 = PiOperator.SideBySide(PiOperator.Zero(K1.Target, Signals.InputSpace(model)), PiOperator.BlockDiagonal(k2));
        var whole = PiOperator.SideBySide(K2, K1);
        var signals = new Signals(model, whole);
        List<PiOperator> rows = [];
        foreach (var condition in conditions)
        {
            // The paper's rows for an edge: its highest derivative along the edge, and the lower ones at a corner. Each follows from the condition.
            var row = signals.Evaluate(condition);
            var along = row.Target[0] == Component.L2X ? Axis.X : Axis.Y;
            for (int taken = 0; taken < 2 && row.Target[0] == along.Line() && row.IsSmooth(along); taken++)
            {
                rows.Add(row.Trace(along, IntervalEnd.Lower));
                _origins.Add(condition);
                row = row.Derivative(along);
            }

            rows.Add(row);
            _origins.Add(condition);
        }

        var equations = PiOperator.Stack(whole.Source, rows);
        (S, R) = (equations.Columns(..K2.Source.Count), equations.Columns(K2.Source.Count..));
    }

    public PdeModel Model { get; }

    public ImmutableArray<BoundaryCondition> Conditions { get; }

    public ImmutableArray<StateOrder> Orders { get; }

    /// <summary>The states from the boundary values.</summary>
    public PiOperator K1 { get; }

    /// <summary>The states from (w, v); the inputs' columns are zero.</summary>
    public PiOperator K2 { get; }

    /// <summary>It has more real rows than real columns, since two edges both speak of their corner.</summary>
    public PiOperator R { get; }

    public PiOperator S { get; }

    /// <summary>The condition that a row follows from.</summary>
    public BoundaryCondition Origin(int row) => _origins[row];

    /// <summary>The state that a boundary value belongs to.</summary>
    public int Owner(int column) => _owners[column];
}
