using System.Runtime.InteropServices;
using System.Text;

namespace PieGain.Cli;

/// <summary>Connects the command line to the console and to signals.</summary>
internal static class Program
{
    // A solver is ended and its folder removed well within this time; a long exact step that does not look at its token is not waited for.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private static int Main(string[] args)
    {
        using CancellationTokenSource stop = new();
        Lazy<Terminal> terminal = new(() => Connect(args, stop.Token));
        PosixSignalRegistration On(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            if (!stop.IsCancellationRequested)
            {
                terminal.Value.InterruptedExit = Exit.AfterSignal(number);
                Task.Delay(Grace).ContinueWith(_ => GiveUp(terminal.Value), TaskScheduler.Default);
                stop.Cancel();
            }
        });

        using var hangUp = On(PosixSignal.SIGHUP, 1);
        using var interrupt = On(PosixSignal.SIGINT, 2);
        using var terminate = On(PosixSignal.SIGTERM, 15);

        // As early as can be, but a signal must not leave its temporary folder behind.
        Preloading.Start(args);
        return CommandLine.Run(args, terminal.Value);
    }

    private static Terminal Connect(string[] args, CancellationToken stop)
    {
        if (OperatingSystem.IsWindows() || Console.OutputEncoding is not UTF8Encoding)
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(Console.Out, Console.Error, CommandLine.WantsJson(args), stop);
    }

    private static void GiveUp(Terminal terminal)
    {
        // The terminal may be the very thing that blocks.
        Task.Run(terminal.ReportInterruption).Wait(TimeSpan.FromSeconds(1));
        Environment.Exit(terminal.InterruptedExit);
    }
}
