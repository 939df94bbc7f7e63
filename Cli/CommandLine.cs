using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using PieGain.Conversion;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Verification;

namespace PieGain.Cli;

/// <summary>Parses the arguments, runs a command, and turns each kind of fault into a message and an exit code.</summary>
internal static class CommandLine
{
    public static bool WantsJson(string[] args) => args.TakeWhile(argument => argument != "--").Contains("--json");

    public static int Run(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default) =>
        Run(args, new Terminal(output, error, WantsJson(args), cancellation));

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Dispatch(args, terminal);
        }
        catch (Exception) when (terminal.Cancellation.IsCancellationRequested)
        {
            terminal.ReportInterruption();
            return terminal.InterruptedExit;
        }
        catch (Exception fault)
        {
            var (code, message) = Explain(fault is AggregateException or TypeInitializationException ? fault.GetBaseException() : fault);
            terminal.Fail(code, message);
            return code;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        ParserConfiguration plain = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        string[] words = args.Length == 0 ? ["--help"] : args;
        var parsed = Root(words[0]).Parse(words, plain);
        if (parsed.Action is ParseErrorAction)
        {
            throw new BadInputException(Complaint(parsed));
        }

        if (parsed.Action is null && parsed.CommandResult.Command is Verb verb)
        {
            return verb.Run(parsed, terminal);
        }

        return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
    }

    private static (int Code, string Message) Explain(Exception fault) => fault switch
    {
        ModelException mistake => (Exit.BadInput, $"{mistake.Message}\n{mistake.Excerpt}".TrimEnd()),
        BadInputException or ConversionException => (Exit.BadInput, fault.Message),
        SolverUnavailableException or IOException or UnauthorizedAccessException => (Exit.MachineFault, $"piegain: {fault.Message}"),
        OutOfMemoryException => (Exit.MachineFault, "piegain: out of memory. Try a larger --tol, a lower --degree or smaller --grids."),
        _ => (Exit.MachineFault, "piegain: internal error; please report it with the model and the command."
            + $" {fault.GetType().Name} in {fault.TargetSite?.DeclaringType?.Name}: {fault.Message}"),
    };

    private static IEnumerable<Verb> Verbs()
    {
        yield return new GainCommand();
        yield return new CheckCommand();
        yield return new StabilityCommand();
        yield return new ThresholdCommand();
        yield return new SweepCommand();
        yield return new ConvertCommand();
        yield return new ValidateCommand();
        yield return new VerifyCommand();
        yield return new NewCommand();
        yield return new VerifyModelCommand();
    }

    private static Command Root(string firstArgument)
    {
        Command root = new("piegain", "Proves the L2 gain of a linear PDE in one or two dimensions, and cross-checks it against finite differences.")
        {
            new HelpOption { Recursive = true, Action = new HelpWithExample() },
            new VersionOption { Action = new ShowVersion() },
        };
        foreach (var verb in Verbs())
        {
            root.Subcommands.Add(verb);
            if (verb.Name == firstArgument)
            {
                // Setting up the later verbs would only delay this one.
                break;
            }
        }

        return root;
    }

    // An unknown flag is taken for the model's name, and the parser then blames the model; so look for such a flag first.
    private static string Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string name = command is Verb ? $"piegain {command.Name}" : "piegain";
        var strays = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(a => a.Tokens).Select(t => t.Value).Concat(parsed.UnmatchedTokens);
        string cause = command is not Verb && strays.FirstOrDefault(s => !s.StartsWith('-')) is { } word
            ? $"there is no command '{word}'. The commands are {string.Join(", ", command.Subcommands.Where(c => !c.Hidden).Select(c => c.Name))}."
            : command is Verb && strays.FirstOrDefault(s => s.StartsWith('-')) is { } flag ? $"there is no option '{flag}'."
            : parsed.Errors[0].Message;
        return $"{name}: {cause}\nSee '{name} --help'.";
    }

    private sealed class HelpWithExample : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = new HelpAction().Invoke(parseResult);
            string example = parseResult.CommandResult.Command is Verb verb ? verb.Example : "piegain new > heat.pde\n  piegain gain heat.pde";
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
            return code;
        }
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(BuildInfo.Version);
            return Exit.Success;
        }
    }
}
