using PieGain.Pde.Syntax;
using PieGain.PiAlgebra;

namespace PieGain.Pde.Reading;

/// <summary>A declared name, with the letters of the derivative that its subscript asks for.</summary>
internal sealed record Mention(Declaration Declaration, string Letters)
{
    public int Order(char letter) => Letters.Count(c => c == letter);
}

/// <summary>What each name of a model means. All statements are seen first, so their order does not matter.</summary>
internal sealed class Scope
{
    private readonly Dictionary<string, Declaration> _declared = [];
    private readonly Dictionary<string, Declaration?> _byLatinSpelling = [];
    private readonly Dictionary<string, Relation> _outputEquations = [];

    public Scope(SourceText source, List<Statement> statements)
    {
        Source = source;
        Ranges = [.. statements.OfType<AxisRange>()];
        Declarations = [.. statements.OfType<Declaration>()];
        (States, Inputs, Outputs) = (Having(Role.State), Having(Role.Input), Having(Role.Output));
        Definitions = [.. Declarations.Where(d => d.Role is Role.Param or Role.Let)];
        Limit(States, Limits.Signals, "states");
        Limit(Inputs, Limits.Signals, "inputs");
        Limit(Outputs, Limits.Signals, "outputs");
        Limit(Definitions, Limits.Definitions, "params and lets");
        Declarations.ForEach(Declare);
        Declarations.ForEach(CheckDeclaration);

        foreach (var statement in statements)
        {
            var relation = statement is Declaration { Role: Role.Output, Value: { } value } output ? new([output.Name, value]) : statement as Relation;
            if (relation is not null && !TryAddOutputEquation(relation))
            {
                Relations.Add(relation);
            }
        }

        var twice = Relations.SelectMany(relation => relation.Sides).SelectMany(side => side.Names()).Select(name => Find(name.Text))
            .Where(mention => mention?.Order('t') == 2).Select(mention => mention!.Declaration.Name.Text).ToHashSet();
        SecondOrderStates = States.FindAll(state => twice.Contains(state.Name.Text));
    }

    public SourceText Source { get; }

    public List<AxisRange> Ranges { get; }

    public List<Declaration> Declarations { get; }

    public List<Declaration> Definitions { get; }

    public List<Declaration> States { get; }

    public List<Declaration> Inputs { get; }

    public List<Declaration> Outputs { get; }

    /// <summary>The states whose equation gives u_tt. Their velocities are further states, in this order after the declared ones.</summary>
    public List<Declaration> SecondOrderStates { get; }

    /// <summary>The relations that define no output: the dynamics and the boundary conditions.</summary>
    public List<Relation> Relations { get; } = [];

    /// <summary>The index of a state's velocity, if its equation is of second order in time.</summary>
    public int? Velocity(int state) => state < States.Count && SecondOrderStates.IndexOf(States[state]) is >= 0 and var k ? States.Count + k : null;

    public string StateName(int state) => state < States.Count ? States[state].Name.Text : SecondOrderStates[state - States.Count].Name.Text + "_t";

    public Relation OutputEquation(Declaration output) =>
        _outputEquations.GetValueOrDefault(output.Name.Text) ?? throw Source.Error(output.Name, $"the output {output.Name.Text} has no equation; add a line such as {output.Name.Text} = int({(States is [var first, ..] ? first.Name.Text : "u")})");

    /// <summary>The declaration behind a name such as k_on, u or u_xy.</summary>
    public Mention? Find(string name) => Declared(name) is { } declaration ? new(declaration, "") : FindDerivative(name);

    /// <summary>x and y; also X and Y if the domain is written with them.</summary>
    public Axis? Coordinate(Expression expression) =>
        expression is Identifier name && (name.Text is "x" or "y" || Ranges.Take(2).Any(range => range.Coordinate.Text == name.Text))
            ? name.Is("x") ? Axis.X : name.Is("y") ? Axis.Y : null
            : null;

    public bool IsTime(Expression expression) => expression is Identifier name && name.Is("t") && !_declared.ContainsKey(name.Text);

    /// <summary>The arguments of a signal less its time, which may come first or last.</summary>
    public ImmutableArray<Expression> WithoutTime(ImmutableArray<Expression> arguments) =>
        arguments.IsEmpty ? arguments : IsTime(arguments[0]) ? arguments.RemoveAt(0) : IsTime(arguments[^1]) ? arguments.RemoveAt(arguments.Length - 1) : arguments;

    public bool IsWholeDomain(ImmutableArray<Expression> arguments) => arguments is [var x, var y] && Coordinate(x) == Axis.X && Coordinate(y) == Axis.Y;

    public bool IsDistributed(Declaration input) => !WithoutTime(input.Arguments).IsEmpty;

    public ModelException Unknown(Identifier name)
    {
        string[] subscripts = ["t", "x", "y", "xx", "yy", "xy", "tt", "xxy", "xyy", "xxyy"];
        var known = Declarations.Select(d => d.Name.Text).Concat(States.SelectMany(state => subscripts.Select(s => $"{state.Name.Text}_{s}"))).Concat(["int", "sqrt", "exp", "pi"]);
        string rest = name.Text[1..];
        string hint = name.Text switch
        {
            "e" => "; write exp(1) for Euler's number",
            "X" or "Y" => $"; did you mean '{name.Text.ToLowerInvariant()}'?",
            ['Δ', ..] when Declared(rest)?.Role == Role.State => $"; write {rest}_xx + {rest}_yy",
            _ when name.Text.ToLowerInvariant() is "laplacian" or "laplace" or "lap" or "grad" or "div" or "nabla" || name.Text == "Δ" => "; write the derivatives out, as in u_xx + u_yy",
            ['d', ..] when Declared(rest)?.Role == Role.State => $"; write derivatives as {rest}_t or {rest}_x",
            _ when Enumerable.Range(1, rest.Length).FirstOrDefault(k => IsKnown(name.Text[..k]) && IsKnown(name.Text[k..])) is > 0 and var cut && Find(name.Text[..cut])?.Declaration.Role is null or Role.Param or Role.Let
                => $"; did you mean '{name.Text[..cut]}*{name.Text[cut..]}'?",
            _ when Spelling.Nearest(name.Text, known) is { } nearest => $"; did you mean '{nearest}'?",
            _ => "; declare it with param, let, state, input or output",
        };
        return Source.Error(name, $"unknown name '{name.Text}'{hint}");

        bool IsKnown(string part) => part is "x" or "y" || Find(part) is not null;
    }

    private List<Declaration> Having(Role role) => Declarations.FindAll(declaration => declaration.Role == role);

    private void Limit(List<Declaration> declarations, int limit, string what)
    {
        if (declarations.Count > limit)
        {
            throw Source.Error(declarations[limit].Name, $"there are more {what} than the limit of {limit}");
        }
    }

    private Declaration? Declared(string name) => _declared.GetValueOrDefault(name) ?? _byLatinSpelling.GetValueOrDefault(Spelling.Latin(name));

    private Mention? FindDerivative(string name) =>
        name.LastIndexOf('_') is > 0 and var mark && name[(mark + 1)..] is { Length: > 0 } letters && letters.All("txyTXY".Contains)
        && Find(name[..mark]) is { Declaration.Role: Role.State or Role.Input } stem
            ? stem with { Letters = stem.Letters + letters.ToLowerInvariant() }
            : null;

    private void Declare(Declaration declaration)
    {
        var name = declaration.Name;
        if (name.Text == "t" || Coordinate(name) is not null || name.Is("int") || name.Is("sqrt") || name.Is("exp") || StatementParser.Keyword(name.Text) is not null)
        {
            throw Source.Error(name, $"'{name.Text}' has a meaning of its own; choose another name");
        }

        if (!_declared.TryAdd(name.Text, declaration))
        {
            throw Source.Error(name, $"'{name.Text}' is declared twice; it is also on line {Source.LineOf(_declared[name.Text].Name.Span.Start)}");
        }

        // If λ and lambda are both declared, each means only itself.
        string latin = Spelling.Latin(name.Text);
        _byLatinSpelling[latin] = _byLatinSpelling.ContainsKey(latin) ? null : declaration;
    }

    private void CheckDeclaration(Declaration declaration)
    {
        var (role, name, arguments, _) = declaration;
        if (FindDerivative(name.Text) is { } clash)
        {
            throw Source.Error(name, $"'{name.Text}' also reads as a derivative of {clash.Declaration.Name.Text}; choose another name");
        }

        var space = WithoutTime(arguments);
        string? cause = role switch
        {
            _ when arguments.IsEmpty => null,
            Role.Param => "a param is one number; use let for a polynomial in x and y",
            Role.Let when !IsWholeDomain(arguments) && !(arguments is [var only] && Coordinate(only) is not null) => "the arguments of a let are (x, y), (x) or (y)",
            Role.State when space.IsEmpty => $"a state is a function of x and y, not of t alone. For an ODE state, declare 'state {name.Text}' and drive it by integrals only, "
                + $"as in {name.Text}_t = -{name.Text} + int({States.Find(state => state != declaration)?.Name.Text ?? "u"}), so that it stays uniform; read it as int({name.Text}) divided by the area",
            Role.State when !IsWholeDomain(space) => $"a state is a function of x and y: write {name.Text} or {name.Text}(x, y)",
            Role.Input when !space.IsEmpty && !IsWholeDomain(space) => $"an input is one number, {name.Text}, or is distributed over the rectangle, {name.Text}(x, y)",
            Role.Output when !space.IsEmpty => $"an output is one number at each time: write {name.Text} or {name.Text}(t)",
            _ => null,
        };
        if (cause is not null)
        {
            throw Source.Error(arguments[0], cause);
        }
    }

    private bool TryAddOutputEquation(Relation relation)
    {
        var name = relation.Sides[0] is Call call && WithoutTime(call.Arguments).IsEmpty ? call.Target : relation.Sides[0] as Identifier;
        if (name is null || Declared(name.Text) is not { Role: Role.Output } output)
        {
            return false;
        }

        if (relation.Sides.Length > 2)
        {
            throw Source.Error(relation.Sides[2], "the equation of an output has one '='");
        }

        return _outputEquations.TryAdd(output.Name.Text, relation) ? true
            : throw Source.Error(name, $"{name.Text} has two equations; the other is on line {Source.LineOf(_outputEquations[output.Name.Text].Sides[0].Span.Start)}");
    }
}
