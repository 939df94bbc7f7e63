using System.CommandLine;

namespace PieGain.Cli;

/// <summary>A command of piegain.</summary>
internal abstract class Verb : Command
{
    protected Verb(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        Add(new Option<bool>("--json") { Description = "Print one JSON value on standard output, and nothing else.", Arity = ArgumentArity.Zero });
    }

    public string Example { get; }

    /// <summary>Does the work and gives the exit code.</summary>
    public abstract int Run(ParseResult arguments, Terminal terminal);

    /// <summary>Adds an argument that must be given.</summary>
    public Argument<string> Required(string name, string description)
    {
        Argument<string> argument = new(name) { Description = description };
        Add(argument);
        return argument;
    }

    /// <summary>Adds an option with one value. The commands read the values themselves, so that a mistake gets a message that says what is wanted.</summary>
    public Option<string> Valued(string name, string value, string description, bool required = false)
    {
        Option<string> option = new(name) { HelpName = value, Description = description, Required = required };
        Add(option);
        return option;
    }

    public Option<bool> Switch(string name, string description)
    {
        Option<bool> option = new(name) { Description = description, Arity = ArgumentArity.Zero };
        Add(option);
        return option;
    }
}
