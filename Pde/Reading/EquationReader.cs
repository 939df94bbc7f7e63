using PieGain.Pde.Syntax;
using PieGain.PiAlgebra;

namespace PieGain.Pde.Reading;

/// <summary>Turns relations into the rates of states, outputs and boundary conditions, and holds each to what it may contain.</summary>
internal sealed class EquationReader(Scope scope, Evaluator evaluator)
{
    private readonly SourceText _source = scope.Source;

    /// <summary>Whether the relation names the highest time derivative of a state.</summary>
    public bool IsDynamics(Relation relation) => RateIn(relation) is not null;

    /// <summary>Solves the relation for its time derivative, which may stand anywhere and have a constant factor.</summary>
    public (int State, ImmutableArray<Term> Rate) Dynamics(Relation relation)
    {
        var name = RateIn(relation)!;
        if (relation.Sides is not [var left, var right])
        {
            throw _source.Error(relation.Sides[2], "the equation of a state has one '='");
        }

        var form = Difference(left, right);
        Require(form, [left, right], atom => atom.Signal is not { IsRate: true } rate || rate == new Probe(SignalKind.State, rate.Index, true, true), part =>
            $"{part} cannot be used: an equation gives a time derivative over the whole rectangle, with no trace, integral or derivative in space of it");
        Require(form, [left, right], atom => atom.Signal is not { IsRate: true } || atom.Powers == default, part =>
            $"in {part} the factor of the time derivative must be a constant, since dividing by it gives no polynomial");
        var rates = form.Atoms.Where(atom => atom.Signal is { IsRate: true }).ToList();
        if (rates is not [var solved])
        {
            throw _source.Error(name, rates.Count == 0 ? $"the factor of {name.Text} is zero, so this is no equation for it"
                : "this equation holds the time derivatives of several states; solve it for one, and replace the others by their right-hand sides");
        }

        var factor = -1 / form.Coefficients[solved];
        return (solved.Signal!.Index, evaluator.Arithmetic.Map(form, atom => (atom == solved ? 0 : factor, atom), left).ToTerms());
    }

    public Equation Output(Declaration output)
    {
        var value = scope.OutputEquation(output).Sides[1];
        var form = evaluator.Defined(output, output.Name);
        RequireSignals(form, [value]);
        RequireNoRates(form, [value]);
        Require(form, [value], atom => !atom.Varies(Axis.X) && !atom.Varies(Axis.Y), part =>
            $"an output is one number at each time, but {part} varies in space; integrate it, as in int(f) or int(f, y)");
        return new(output.Name.Text, form.ToTerms());
    }

    /// <summary>One condition for each side but the last, to which they are all equal.</summary>
    public IEnumerable<BoundaryCondition> Conditions(Relation relation) => relation.Sides.SkipLast(1).Select(left =>
    {
        var right = relation.Sides[^1];
        RejectMisplacedEquation(left);
        var form = Difference(left, right);
        RequireNoRates(form, [left, right]);
        var states = form.Atoms.Select(atom => atom.Signal!).Where(signal => signal.Kind == SignalKind.State).ToList();
        if (states.Count == 0)
        {
            throw _source.Error(left, "this condition says nothing about a state");
        }

        Require(form, [left, right], atom => atom.Signal is not { } signal || !signal.Varies(Axis.X) || !signal.Varies(Axis.Y), part =>
            $"{part} is not on an edge: a boundary condition holds traces such as {scope.StateName(states[0].Index)}(0, y), and an equation needs {scope.StateName(states[0].Index)}_t");
        Axis? along = states.Select(signal => signal.Varies(Axis.X) ? Axis.X : signal.Varies(Axis.Y) ? Axis.Y : default(Axis?)).FirstOrDefault(axis => axis is not null);
        foreach (var (axis, letter) in new[] { (Axis.X, 'x'), (Axis.Y, 'y') }.Where(pair => pair.Item1 != along))
        {
            Require(form, [left, right], atom => !atom.Varies(axis), part => along is null
                ? $"{part} varies with {letter}, but the states in this condition do not"
                : $"{part} varies with {letter}, but this condition runs along {(along == Axis.X ? 'x' : 'y')}; it cannot vary with both, so put in the edge's value of {letter}");
        }

        string text = relation.Sides.Length == 2 ? _source.Typed(left.Span.To(right.Span)) : $"{_source.Typed(left.Span)} = {_source.Typed(right.Span)}";
        return new BoundaryCondition(form.ToTerms(), _source.LineOf(left.Span.Start), text);
    });

    private Identifier? RateIn(Relation relation) => relation.Sides.SelectMany(side => side.Names()).FirstOrDefault(name =>
        scope.Find(name.Text) is { Declaration.Role: Role.State } state && state.Order('t') > (scope.SecondOrderStates.Contains(state.Declaration) ? 1 : 0));

    private void RejectMisplacedEquation(Expression left)
    {
        switch (left is Identifier name ? scope.Find(name.Text) : null)
        {
            case { Declaration: { Role: Role.Param or Role.Let, Name: var defined } }:
                throw _source.Error(left, $"'{defined.Text}' already has its value, on line {_source.LineOf(defined.Span.Start)}");
            case { Declaration: { Role: Role.State, Name.Text: var state }, Letters: "t" }:
                throw _source.Error(left, $"{state} has two equations, one for {state}_t and one for {state}_tt");
        }
    }

    private LinearForm Difference(Expression left, Expression right)
    {
        var form = evaluator.Arithmetic.Combine([(1, evaluator.Evaluate(left)), (-1, evaluator.Evaluate(right))], left);
        RequireSignals(form, [left, right]);
        return form;
    }

    private void RequireSignals(LinearForm form, Expression[] sides) => Require(form, sides, atom => atom.Signal is not null, part =>
        $"{part} gives a constant term, with no state or input in it; multiply it by an input, or subtract the steady state");

    private void RequireNoRates(LinearForm form, Expression[] sides) => Require(form, sides, atom => atom.Signal is not { IsRate: true }, part =>
        $"{part} holds a time derivative that has its own equation; put in that equation's right-hand side");

    // Blames the smallest summand that gives the first atom which is not allowed.
    private void Require(LinearForm form, Expression[] sides, Func<Atom, bool> allowed, Func<string, string> cause)
    {
        if (form.Atoms.FirstOrDefault(atom => !allowed(atom)) is not { } fault)
        {
            return;
        }

        var culprit = sides[0];
        for (IEnumerable<Expression> parts = sides; parts.FirstOrDefault(part => evaluator.Evaluate(part).Coefficients.ContainsKey(fault)) is { } found;)
        {
            culprit = found;
            parts = found is Sum or Group ? found.Parts() : [];
        }

        throw _source.Error(culprit, cause(_source.Quote(culprit.Span)));
    }
}
