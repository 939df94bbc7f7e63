using System.CommandLine;
using PieGain.Pde;
using PieGain.Verification;

namespace PieGain.Cli;

/// <summary>MODEL and --set.</summary>
internal sealed class ModelArguments
{
    private readonly Argument<string> _path;
    private readonly Option<string[]> _set = new("--set") { HelpName = "NAME=VALUE", Description = "Replace a param of the model. May be repeated." };

    public ModelArguments(Verb verb)
    {
        _path = verb.Required("MODEL", "A .pde file.");
        verb.Add(_set);
    }

    public static PdeModel WithSignals(PdeModel model) =>
        CrossCheck.MissingSignal(model) is { } missing ? throw new BadInputException($"{model.Source}:1:1: {missing}. 'piegain stability' needs neither inputs nor outputs.") : model;

    /// <param name="more">Assignments beside those of --set.</param>
    public PdeModel Load(ParseResult arguments, params string[] more) => Settings.Read([.. arguments.GetValue(_set) ?? [], .. more]).Load(arguments.GetRequiredValue(_path));
}
