using System.CommandLine;
using PieGain.Verification;

namespace PieGain.Cli;

/// <summary>piegain validate-bc.</summary>
internal sealed class ValidateCommand : Verb
{
    private readonly ModelArguments _model;

    public ValidateCommand()
        : base("validate-bc", "Say whether the boundary conditions are usable, and why not.", "piegain validate-bc robin.pde") => _model = new(this);

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var model = _model.Load(arguments);
        var result = Boundary.Validate(model, terminal.Cancellation);
        string[] lines =
        [
            $"{model.Source}: {(result.IsAccepted ? "accepted" : "rejected")}",
            .. Terminal.Columns([.. result.Checks.Select(check => new[] { check.Outcome.Word(), check.Name, check.Detail })], "  "),
            .. model.Notes.Select(note => $"  note: {note}"),
        ];
        terminal.Result(lines, json => json.WriteObject(() =>
        {
            json.WriteBoolean("accepted", result.IsAccepted);
            json.WriteString("reason", result.Reason);
            json.WriteArray("checks", result.Checks, check => json.WriteObject(() =>
            {
                json.WriteString("name", check.Name);
                json.WriteString("outcome", check.Outcome.Word());
                json.WriteString("detail", check.Detail);
            }));
            json.WriteArray("notes", model.Notes, json.WriteStringValue);
        }));
        return Exit.Of(result.IsAccepted);
    }
}
