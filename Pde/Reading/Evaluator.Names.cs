using PieGain.Pde.Syntax;
using PieGain.PiAlgebra;

namespace PieGain.Pde.Reading;

// The value of a name, with its subscript and its arguments.
internal sealed partial class Evaluator
{
    private LinearForm Named(Identifier name, ImmutableArray<Expression> arguments) => scope.Find(name.Text) switch
    {
        { Declaration.Role: Role.State } state => LinearForm.Of(new(State(name, state, scope.WithoutTime(arguments)), default), 1),
        { Declaration.Role: Role.Input } input => LinearForm.Of(new(Input(name, input, scope.WithoutTime(arguments)), default), 1),
        { Declaration: { Role: Role.Let } let } when !arguments.IsEmpty => Substituted(name, let, arguments),
        { Declaration: var defined } => (defined.Role == Role.Output ? scope.WithoutTime(arguments) : arguments).IsEmpty ? Defined(defined, name) : throw NoFunction(name),
        null => BuiltIn(name) is var value && arguments.IsEmpty ? value : throw NoFunction(name),
    };

    private LinearForm BuiltIn(Identifier name) => scope.Coordinate(name) switch
    {
        { } axis => LinearForm.Of(new(null, axis == Axis.X ? new(1, 0) : new(0, 1)), 1),
        _ when name.Is("pi") || name.Text == "π" => LinearForm.Of(Rounded(Irrational.Pi, name)),
        _ when name.Text == "t" => throw _source.Error(name, "a coefficient cannot depend on the time t: it is a polynomial in x and y"),
        _ when name.Is("int") || name.Is("sqrt") || name.Is("exp") => throw _source.Error(name, $"{name.Text} needs its argument in round brackets"),
        _ => throw scope.Unknown(name),
    };

    private ModelException NoFunction(Identifier name) => _source.Error(name.Span.End, $"'{name.Text}' takes no such arguments; for a product, write {name.Text}*(…)");

    private Probe State(Identifier name, Mention mention, ImmutableArray<Expression> position)
    {
        if ("xyt".FirstOrDefault(letter => mention.Order(letter) > 2) is not '\0' and var letter)
        {
            throw _source.Error(name, $"'{name.Text}' is a {(mention.Order(letter) == 3 ? "third" : "higher")} derivative in {letter}; the limit is the second in each variable");
        }

        int state = scope.States.IndexOf(mention.Declaration), time = mention.Order('t');
        int? velocity = time > 0 ? scope.Velocity(state) : null;
        if (time == 2 && velocity is null)
        {
            throw _source.Error(name, $"'{name.Text}' can only stand in the equation of {mention.Declaration.Name.Text}");
        }

        Probe probe = new(SignalKind.State, velocity ?? state, IsField: true, IsRate: time > (velocity is null ? 0 : 1), mention.Order('x'), mention.Order('y'));
        return position switch
        {
            [] => probe,
            [var x, var y] => probe with { XPlace = Placed(x, Axis.X), YPlace = Placed(y, Axis.Y) },
            [Number { Value.IsZero: true }, var x, var y] when scope.IsWholeDomain([x, y]) => throw InitialCondition(),
            [var x, var y, Number { Value.IsZero: true }] when scope.IsWholeDomain([x, y]) => throw InitialCondition(),
            _ => throw _source.ListError(position, name.Span.End, $"a state takes a place in x and one in y, as in {name.Text}(0, y) or {name.Text}(t, 0, y)"),
        };

        ModelException InitialCondition() => _source.Error(name, "a model has no initial condition: the gain is that from a zero state, and a decay rate holds for every state");
    }

    private Place Placed(Expression position, Axis axis)
    {
        if (scope.Coordinate(position) == axis)
        {
            return Place.Free;
        }

        var (letter, ordinal) = axis == Axis.X ? ("x", "first") : ("y", "second");
        if (Evaluate(position) is not { IsConstant: true, ConstantTerm: var value })
        {
            throw _source.Error(position, $"the {ordinal} place is {letter} itself or an end of its interval, and {_source.Quote(position.Span)} is neither");
        }

        var interval = Along(axis, position);
        return value == interval.Lower ? Place.Lower : value == interval.Upper ? Place.Upper
            : throw _source.Error(position, $"{letter} = {Show(value)} is {(value > interval.Lower && value < interval.Upper ? "inside" : "outside")} the domain; a trace is taken on an edge, at {letter} = {Show(interval.Lower)} or {letter} = {Show(interval.Upper)}");
    }

    private Probe Input(Identifier name, Mention mention, ImmutableArray<Expression> position)
    {
        bool distributed = scope.IsDistributed(mention.Declaration);
        return mention.Letters.Length > 0 ? throw _source.Error(name, $"'{name.Text}' is a derivative of an input, and only states have derivatives")
            : position.IsEmpty || (distributed && scope.IsWholeDomain(position)) ? new(SignalKind.Input, scope.Inputs.IndexOf(mention.Declaration), distributed)
            : throw _source.Error(position[0], distributed
                ? $"a distributed input has no value on an edge: write {name.Text} or {name.Text}(x, y)"
                : $"the input {name.Text} is one number at each time; to distribute it in space, declare: input {name.Text}(x, y)");
    }

    // g(x, y) or g(1, y). Any other argument might have been meant as a product.
    private LinearForm Substituted(Identifier name, Declaration let, ImmutableArray<Expression> arguments)
    {
        Axis[] axes = let.Arguments is [var only] ? [scope.Coordinate(only)!.Value] : [Axis.X, Axis.Y];
        var value = arguments.Length == axes.Length ? Defined(let, name) : throw NoFunction(name);
        foreach (var (axis, argument) in axes.Zip(arguments).Where(pair => scope.Coordinate(pair.Second) != pair.First))
        {
            var at = Constant(argument, $"an argument of {name.Text} that is not {(axis == Axis.X ? 'x' : 'y')} itself");
            value = value.HasSignals ? throw _source.Error(name, $"'{name.Text}' holds a state or an input, so write its value on an edge out")
                : Arithmetic.Map(value, atom => (Arithmetic.Power(at, atom.Power(axis), argument), atom.Without(axis)), argument);
        }

        return value;
    }
}
