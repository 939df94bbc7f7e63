using PieGain.Pde.Reading;
using PieGain.Pde.Syntax;
using PieGain.PiAlgebra;

namespace PieGain.Pde;

// From text to a model.
public sealed partial record PdeModel
{
    /// <summary>The first line of the comment that opens the text, or nothing.</summary>
    public string Title { get; internal init; } = "";

    /// <summary>What the text's <c>expect</c> line says, if it has one.</summary>
    public Expectation? Expectation { get; internal init; }

    /// <summary>The gap that the text's <c>tolerance</c> line asks for, if it has one.</summary>
    public double? Tolerance { get; internal init; }

    /// <summary>The model as it was typed, for typesetting.</summary>
    internal ModelSyntax Syntax { get; init; } = new([], [], [], [], [], []);

    /// <summary>Those of <see cref="Notes"/> that came with the overrides, and that the text alone would not give again.</summary>
    internal ImmutableArray<string> OverrideNotes { get; init; } = [];

    /// <summary>Reads a model from the text of a <c>.pde</c> file.</summary>
    /// <param name="text">The model.</param>
    /// <param name="source">What messages call the text.</param>
    /// <param name="overrides">New values for its parameters. A Greek letter and its name in English find each other.</param>
    /// <exception cref="ModelException">The text has a mistake, or an override names no parameter.</exception>
    public static PdeModel Parse(string text, string source = "model", IReadOnlyDictionary<string, Rational>? overrides = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelBuilder.Build(new SourceText(source, text), overrides ?? new Dictionary<string, Rational>());
    }

    /// <summary>Reads a <c>.pde</c> file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="overrides">New values for its parameters.</param>
    /// <exception cref="ModelException">The file cannot be read or has a mistake, or an override names no parameter.</exception>
    public static PdeModel Load(string path, IReadOnlyDictionary<string, Rational>? overrides = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Parse(TextFile.Read(path, Limits.FileBytes), path, overrides);
    }

    /// <summary>This model with new values for some parameters. Its other overrides stay.</summary>
    /// <exception cref="ModelException">An override names no parameter, or its value spoils the model.</exception>
    public PdeModel WithParameters(IReadOnlyDictionary<string, Rational> overrides)
    {
        ArgumentNullException.ThrowIfNull(overrides);
        var replaced = overrides.Keys.Select(name => Spelling.Find(name, Parameters.Keys)).ToHashSet();
        return Parse(Text, Source, Overrides.Where(old => !replaced.Contains(old.Key)).Concat(overrides).ToDictionary()).WithOverrideNotes(OverrideNotes);
    }

    internal PdeModel WithOverrideNotes(ImmutableArray<string> notes) => this with { Notes = Notes.AddRange(notes), OverrideNotes = notes };
}
