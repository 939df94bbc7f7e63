using PieGain.Pde.Syntax;

namespace PieGain.Verification.Reports;

/// <summary>Typesets a model as it was typed.</summary>
internal static class MathMl
{
    private static readonly Html Thin = Html.Of($"<mspace width=\"0.14em\"></mspace>"), EqualsSign = Html.Of($"<mo form=\"infix\">=</mo>"), Omega = Html.Of($"<mi mathvariant=\"normal\">Ω</mi>");

    private static readonly Dictionary<string, string> Greek =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega Gamma Delta Theta Lambda Sigma Phi Psi".Split(' ')
            .Zip("αβγδεζηθικλμνξπρστφχψωΓΔΘΛΣΦΨ").ToDictionary(pair => pair.First, pair => pair.Second.ToString());

    /// <summary>A name as mathematics writes it: lambda is λ.</summary>
    public static string Symbol(string name) => Greek.GetValueOrDefault(name, name);

    public static Html Equation(Relation relation) => Line(relation.Sides.SelectMany((side, i) => i == 0 ? Pieces(side) : Pieces(side).Prepend(EqualsSign)));

    /// <summary>A let as it was typed, or a param with the value that it has in this run.</summary>
    public static Html Definition(Declaration definition, Pde.PdeModel model) => Line(
        model.Overrides.TryGetValue(definition.Name.Text, out var value)
            ? [Html.Of($"{Of(definition.Name)}<mo form=\"infix\">{Numbers.Relation(value)}</mo>{Numeral(Numbers.Readable(value))}")]
            : Pieces(definition.Value!).Prepend(Html.Of($"{Of(definition.Name)}{EqualsSign}")));

    public static Html Domain(Pde.PdeModel model)
    {
        static Html Side(PiAlgebra.Interval side) => Html.Of($"{Numeral(Numbers.Readable(side.Lower))}<mo>,</mo>{Numeral(Numbers.Readable(side.Upper))}");
        Html[] sides = model.Syntax.Axes.Length == 2 ? [.. model.Syntax.Axes.Select(axis => Html.Of($"{Of(axis.Lower)}<mo>,</mo>{Of(axis.Upper)}"))] : [Side(model.Domain.X), Side(model.Domain.Y)];
        return Line([Html.Of($"{Omega}{EqualsSign}{Bracketed("[", sides[0], "]")}<mo>×</mo>{Bracketed("[", sides[1], "]")}")]);
    }

    // A browser does not break a formula, so each term is a formula of its own and the line wraps between them.
    private static Html Line(IEnumerable<Html> pieces) => Html.Of($"<div class=\"equation\">{pieces.Select(piece => Html.Of($"<math>{piece}</math><wbr>"))}</div>\n");

    private static IEnumerable<Html> Pieces(Expression expression) => expression is not Sum sum ? [Of(expression)] : sum.Terms.Select((term, i) =>
        Html.Of($"{(i == 0 && !term.IsInverse ? Html.Empty : Html.Of($"<mo form=\"{(i == 0 ? "prefix" : "infix")}\">{(term.IsInverse ? "−" : "+")}</mo>"))}{Enclosed(term.Value)}"));

    // Each expression is one element, as a script or a fraction needs it.
    private static Html Of(Expression expression) => expression switch
    {
        Number number => Numeral(number.Text),
        Identifier name => Name(name.Text),
        Group group => Bracketed("(", Of(group.Inner), ")"),
        Power power => Html.Of($"<msup>{Enclosed(power.Base)}{Bare(power.Exponent)}</msup>"),
        Product product => Multiplied(product.Factors),
        Call { Arguments: [var radicand] } call when call.Target.Is("sqrt") => Html.Of($"<msqrt>{Of(radicand)}</msqrt>"),
        Call { Arguments.Length: > 0 } call when call.Target.Is("int") => Integral(call.Arguments),
        Call call => Html.Of($"<mrow>{Of(call.Target)}{Bracketed("(", Html.Of($"{call.Arguments.Select((a, i) => i == 0 ? Of(a) : Html.Of($"<mo>,</mo>{Of(a)}"))}"), ")")}</mrow>"),
        _ => Html.Of($"<mrow>{Pieces(expression)}</mrow>"),
    };

    private static Html Enclosed(Expression expression) => expression is Sum ? Bracketed("(", Of(expression), ")") : Of(expression);

    private static Html Bare(Expression expression) => Of(expression is Group group ? group.Inner : expression);

    private static Html Bracketed(string open, Html inside, string close) => Html.Of($"<mrow><mo stretchy=\"false\">{open}</mo>{inside}<mo stretchy=\"false\">{close}</mo></mrow>");

    private static Html Multiplied(ImmutableArray<Operand> factors)
    {
        static bool StartsWithDigit(Expression e) => e is Number || (e is Power or Product && StartsWithDigit(e.Parts().First()));
        List<Html> row = [];
        for (int i = 0; i < factors.Length; i++)
        {
            var factor = factors[i].Value;
            bool isFraction = !factors[i].IsInverse && i + 1 < factors.Length && factors[i + 1].IsInverse;
            row.Add(i == 0 ? Html.Empty : factors[i].IsInverse ? Html.Of($"<mo>/</mo>") : StartsWithDigit(factor) ? Html.Of($"<mo>·</mo>") : Thin);
            row.Add(isFraction ? Html.Of($"<mfrac>{Bare(factor)}{Bare(factors[++i].Value)}</mfrac>") : Enclosed(factor));
        }

        return Html.Of($"<mrow>{row}</mrow>");
    }

    private static Html Integral(ImmutableArray<Expression> arguments)
    {
        Html[] axes = arguments.Length == 1 ? [Name("x"), Name("y")] : [.. arguments.Skip(1).Select(Of)];
        var sign = Html.Of($"<mo rspace=\"0\">∫</mo>");
        return Html.Of($"<mrow>{(axes.Length > 1 ? Html.Of($"<msub>{sign}{Omega}</msub>") : sign)}{Thin}{Enclosed(arguments[0])}{axes.Select(axis => Html.Of($"{Thin}<mi mathvariant=\"normal\">d</mi>{axis}"))}</mrow>");
    }

    // u1_xx is u with the subscript 1,xx.
    private static Html Name(string text)
    {
        string[] parts = text.Split('_', 2);
        string stem = parts[0].TrimEnd("0123456789".ToCharArray()), index = parts[0][stem.Length..], letters = parts is [_, var rest] ? rest : "";
        var subscript = Html.Of($"{(index == "" ? Html.Empty : Html.Of($"<mn>{index}{(letters == "" ? "" : ",")}</mn>"))}{(letters.All("xyt".Contains) ? letters.Select(c => c.ToString()) : [Symbol(letters)]).Select(s => Html.Of($"<mi>{s}</mi>"))}");
        return subscript.IsEmpty ? Html.Of($"<mi>{Symbol(stem)}</mi>") : Html.Of($"<msub><mi>{Symbol(stem)}</mi><mrow>{subscript}</mrow></msub>");
    }

    private static Html Numeral(string text) =>
        text.StartsWith('-') ? Html.Of($"<mrow><mo form=\"prefix\">−</mo>{Numeral(text[1..])}</mrow>")
        : text.Split('/') is [var above, var below] ? Html.Of($"<mfrac><mn>{above}</mn><mn>{below}</mn></mfrac>")
        : text.Split('e', 'E') is [var digits, var exponent] ? Html.Of($"<mrow><mn>{digits}</mn><mo lspace=\"0\" rspace=\"0\">×</mo><msup><mn>10</mn>{Numeral(exponent.TrimStart('+'))}</msup></mrow>")
        : Html.Of($"<mn>{text}</mn>");
}
