using PieGain.Pde.Reading;
using PieGain.Pde.Syntax;
using PieGain.PiAlgebra;

namespace PieGain.Pde;

/// <summary>Values for parameters as they are typed on a command line, with a note for those that were rounded.</summary>
internal sealed record Settings(IReadOnlyDictionary<string, Rational> Values, ImmutableArray<string> Notes)
{
    /// <summary>Reads assignments such as <c>lambda=1/3</c> or <c>L=2*pi</c>.</summary>
    /// <exception cref="ModelException">One is malformed, or a name comes twice.</exception>
    public static Settings Read(IEnumerable<string> assignments, string source = "--set")
    {
        Dictionary<string, Rational> values = [];
        List<string> notes = [];
        foreach (string assignment in assignments)
        {
            SourceText text = new(source, assignment);
            if (Lexer.Read(text).ToList() is not [{ Kind: TokenKind.Name } name, { Text: "=" }, _, ..] tokens)
            {
                throw text.Error(0, "write NAME=VALUE, as in lambda=9");
            }

            if (!values.TryAdd(name.Text, Evaluate(text, tokens[2..], notes)))
            {
                throw text.Error(name.Span.Start, $"'{name.Text}' is set twice");
            }
        }

        return new(values, [.. notes.Distinct()]);
    }

    /// <summary>Reads one constant, such as <c>1/3</c>, <c>1e-5</c> or <c>2*pi</c>.</summary>
    /// <exception cref="ModelException">The text is no constant.</exception>
    public static Rational ReadValue(string value, string source = "--set")
    {
        SourceText text = new(source, value);
        return Evaluate(text, [.. Lexer.Read(text)], []);
    }

    /// <summary>Reads a model with these values, and with their notes among its own.</summary>
    public PdeModel Load(string path) => PdeModel.Load(path, Values).WithOverrideNotes(Notes);

    private static Rational Evaluate(SourceText text, List<Token> tokens, List<string> notes)
    {
        ExpressionParser parser = new(text, tokens);
        var value = parser.Sum();
        parser.ExpectEnd();
        Evaluator evaluator = new(new Scope(text, []), new Dictionary<string, Rational>());
        var number = evaluator.Constant(value, "the value");
        notes.AddRange(evaluator.Notes);
        return number;
    }
}
