using PieGain.Conversion;
using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>
/// Atoms as operators on the space of (ζ, w, v), or of v alone for a claim of decay. A moment is a functional on that space,
/// and its kernel is its coefficients on the Legendre moments of the components.
/// </summary>
internal sealed class AtomOperators
{
    private readonly ImmutableArray<StateOrder> _orders;
    private readonly Dictionary<Signal, PiOperator> _signals;
    private readonly Dictionary<Atom, PiOperator> _operators = [];
    private readonly Dictionary<Moment, Sparse> _kernels = [];

    public AtomOperators(Pie pie, Claim claim)
    {
        int outputs = pie.Output.Target.Count;
        var all = PiOperator.Identity(pie.Output.Target.Concat(pie.State.Source)).Columns((claim == Claim.Gain ? 0 : outputs + pie.InputSpace.Count)..);
        var driven = all.Rows(outputs..);
        (Space, _orders) = (all.Source, pie.Orders);
        _signals = new()
        {
            [Signal.State] = pie.State * driven,
            [Signal.Input] = driven.Rows(..pie.InputSpace.Count),
            [Signal.Multiplier] = all.Rows(..outputs),
            [Signal.Output] = pie.Output * driven,
            [Signal.Rate] = pie.Rate * driven,
            [Signal.Source] = PiOperator.Identity(Space),
        };
    }

    public Space Space { get; }

    /// <exception cref="InvalidOperationException">The signal has no such derivative or trace.</exception>
    public PiOperator this[Atom atom] => _operators.TryGetValue(atom, out var known) ? known : _operators[atom] = atom switch
    {
        { Y: not Place.Free } => this[atom with { Y = Place.Free }].Trace(Axis.Y, atom.Y == Place.Lower ? IntervalEnd.Lower : IntervalEnd.Upper),
        { X: not Place.Free } => this[atom with { X = Place.Free }].Trace(Axis.X, atom.X == Place.Lower ? IntervalEnd.Lower : IntervalEnd.Upper),
        { Dy: > 0 } => this[atom with { Dy = atom.Dy - 1 }].Derivative(Axis.Y),
        { Dx: > 0 } => this[atom with { Dx = atom.Dx - 1 }].Derivative(Axis.X),
        _ => (uint)atom.Index < _signals[atom.Signal].Target.Count ? _signals[atom.Signal].Row(atom.Index) : throw new RejectedException($"The model has no {atom.Signal} {atom.Index}."),
    };

    /// <summary>
    /// Whether these states have conditions among themselves alone, which their rates meet too. If not, few solutions stay smooth, and a storage
    /// that weighs their derivatives would say nothing of the others.
    /// </summary>
    public bool KeepConditions(IReadOnlyList<int> states)
    {
        int[] own = [.. states.Select(k => Space.Count - _orders.Length + k)], others = [.. Enumerable.Range(0, Space.Count).Except(own)];
        PiOperator values = _signals[Signal.State].Rows(states), rates = _signals[Signal.Rate].Rows(states);
        return values.Columns(others).IsZero && values.Columns(own) * PiOperator.Stack(Space, [.. states.Select((k, row) => _orders[k].Differentiate(rates.Row(row)))]) == rates;
    }

    public Component Region(Atom atom) => this[atom].Target[0];

    /// <summary>The moments up to the degrees (x, y), on those axes that the atom has.</summary>
    public IEnumerable<Moment> Moments(Atom atom, int x, int y) =>
        from i in Enumerable.Range(0, 1 + (Region(atom).Has(Axis.X) ? x : Math.Min(x, 0)))
        from j in Enumerable.Range(0, 1 + (Region(atom).Has(Axis.Y) ? y : Math.Min(y, 0)))
        select new Moment(atom, i, j);

    public Sparse Kernel(Moment moment) => _kernels.TryGetValue(moment, out var known) ? known : _kernels[moment] =
        new(Enumerable.Range(0, Space.Count).SelectMany(column => LegendreBasis.Kernel(this[moment.Atom][0, column], column, moment.I, moment.J)));
}
