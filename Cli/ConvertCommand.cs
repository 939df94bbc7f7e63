using System.CommandLine;
using PieGain.Conversion;

namespace PieGain.Cli;

/// <summary>piegain convert.</summary>
internal sealed class ConvertCommand : Verb
{
    private readonly ModelArguments _model;

    public ConvertCommand()
        : base("convert", "Print the operators of the model's partial integral equation.", "piegain convert kiss.pde") => _model = new(this);

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var model = _model.Load(arguments);
        foreach (string note in model.Notes)
        {
            terminal.Say($"note: {note}");
        }

        var pie = model.ToPie();
        terminal.Result(Lines(pie), pie.WriteJson);
        return Exit.Success;
    }

    // Lazy, so that --json does not pay for the text.
    private static IEnumerable<string> Lines(Pie pie)
    {
        yield return pie.ToString().TrimEnd();
    }
}
