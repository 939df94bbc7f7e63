using System.CommandLine;
using PieGain.Proof;
using PieGain.Verification;

namespace PieGain.Cli;

/// <summary>piegain check.</summary>
internal sealed class CheckCommand : Verb
{
    private readonly Argument<string> _path;

    public CheckCommand()
        : base("check", "Check a certificate again, in exact arithmetic and with no solver.", "piegain check proof.json") =>
        _path = Required("CERTIFICATE", "A file that --certificate wrote.");

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        string path = arguments.GetRequiredValue(_path);
        var result = Files.Read(path, p => Checker.CheckFile(p, terminal.Cancellation));
        terminal.Result(result.Accepted is { } accepted ? Lines(path, accepted) : [$"{path}: rejected", $"  {result.Reason}"], json => json.WriteObject(() =>
        {
            json.WriteBoolean("accepted", result.Accepted is not null);
            json.WriteString("reason", result.Reason);
            if (result.Accepted is { } proof)
            {
                json.WriteString("claim", proof.Claim.Word());
                json.WriteFinite(Numbers.NameOfValue(proof.Claim), Numbers.Proved(proof));
                json.WriteString("exact", proof.Value.ToString());
                json.WriteParameters(proof.Model.Parameters);
                json.WriteArray("notes", proof.Model.Notes, json.WriteStringValue);
                json.WriteString("model", proof.Model.Text);
            }
        }));
        return Exit.Of(result.Accepted is not null);
    }

    private static IEnumerable<string> Lines(string path, CheckedCertificate proof)
    {
        List<string[]> rows = [["proved", ClaimText.Of(proof)], [$"exact {Numbers.NameOfValue(proof.Claim)}", proof.Value.ToString()]];
        if (!proof.Model.Parameters.IsEmpty)
        {
            string replaced = proof.Model.Overrides.IsEmpty ? "" : $" (set in place of the text's: {string.Join(", ", proof.Model.Overrides.Keys)})";
            rows.Add(["parameters", Numbers.Assignments(proof.Model.Parameters) + replaced]);
        }

        rows.AddRange(proof.Model.Notes.Select(note => new[] { "note", note }));
        rows.AddRange(Words.Printable(proof.Model.Text).Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)).Select((line, i) => new[] { i == 0 ? "model" : "", "| " + line }));
        return [$"{path}: accepted", .. Terminal.Columns(rows, "  ")];
    }
}
