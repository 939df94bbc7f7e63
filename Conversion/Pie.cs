using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>
/// The partial integral equation T1 ẇ + T v̇ = A v + B w, z = C v + D w of a PDE. The PDE's state is u = T v + T1 w,
/// and the fundamental state v = 𝒟u is free of boundary conditions.
/// </summary>
public sealed partial class Pie
{
    private readonly Signals _signals;

    internal Pie(PdeModel model, ImmutableArray<StateOrder> orders, ImmutableArray<BoundaryCondition> implied, PiOperator state)
    {
        (Model, Orders, ImpliedConditions, State) = (model, orders, implied, state);
        _signals = new Signals(model, state);
        Rate = _signals.Evaluate(model.States, Component.L2XY);
        Output = _signals.Evaluate(model.Outputs, Component.Real);
    }

    /// <summary>The PDE.</summary>
    public PdeModel Model { get; }

    /// <summary>𝒟: one entry for each state.</summary>
    public ImmutableArray<StateOrder> Orders { get; }

    /// <summary>The time derivatives of typed conditions that were taken as the conditions of a velocity that had none; each has the line of its origin.</summary>
    public ImmutableArray<BoundaryCondition> ImpliedConditions { get; }

    /// <summary>The inputs in their declared order: ℝ, or L2[x,y] for a distributed one.</summary>
    public Space InputSpace => State.Source[..Model.Inputs.Length];

    /// <summary>The paper's T0: the state from the fundamental state.</summary>
    public PiOperator T => State.Columns(Model.Inputs.Length..);

    /// <summary>The state from the inputs; zero unless an input acts on the boundary.</summary>
    public PiOperator T1 => State.Columns(..Model.Inputs.Length);

    /// <summary>The state's rate from the fundamental state.</summary>
    public PiOperator A => Rate.Columns(Model.Inputs.Length..);

    /// <summary>The state's rate from the inputs.</summary>
    public PiOperator B => Rate.Columns(..Model.Inputs.Length);

    /// <summary>The outputs from the fundamental state.</summary>
    public PiOperator C => Output.Columns(Model.Inputs.Length..);

    /// <summary>The outputs from the inputs.</summary>
    public PiOperator D => Output.Columns(..Model.Inputs.Length);

    /// <summary>[T1 T0] on (w, v).</summary>
    internal PiOperator State { get; }

    /// <summary>[B A] on (w, v).</summary>
    internal PiOperator Rate { get; }

    /// <summary>[D C] on (w, v).</summary>
    internal PiOperator Output { get; }

    /// <summary>Σ terms on (w, v), as one row that maps to a component with at least their variables.</summary>
    /// <exception cref="InvalidOperationException">A term takes a derivative or a trace that its state does not have.</exception>
    internal PiOperator Evaluate(ImmutableArray<Term> terms, Component component) => _signals.Evaluate(terms, component);
}
