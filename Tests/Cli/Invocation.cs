using System.Text.Json;
using PieGain.Cli;

namespace PieGain.Tests.Cli;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Invocation(int Exit, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON value and nothing else.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    public static Invocation Of(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new(CommandLine.Run(args, output, error), output.ToString(), error.ToString());
    }

    public double Number(string key) => Json.GetProperty(key).GetDouble();

    public string? Text(string key) => Json.GetProperty(key).GetString();
}
