using System.Reflection;

namespace PieGain.Rehearsal;

/// <summary>
/// Runs some commands of piegain in the current folder, and lists the generic code that they needed. The precompiler cannot find most
/// of it alone, since it is reached through the framework's interfaces.
/// </summary>
internal static class Program
{
    private static readonly string[] Examples = ["kiss", "advection", "delay", "heater", "unstable"];

    private static readonly string[] Commands =
    [
        "gain kiss.pde --certificate proof.json",
        "check proof.json",
        "stability kiss.pde --solver builtin --json",
        "gain advection.pde --json",
        "gain delay.pde",
        "gain heater.pde",
        "gain unstable.pde",
        "gain kiss.pde --over lambda=0:5",
    ];

    private static int Main(string[] args)
    {
        if (args is not [var tool, var list])
        {
            Console.Error.WriteLine("Usage: PieGain.Rehearsal piegain.dll LIST.mibc");
            return 2;
        }

        using CompiledMethods compiled = new();
        var assembly = Assembly.LoadFrom(tool);
        var writing = Examples.Select(example => $"new {example} --out {example}.pde");
        foreach (string command in writing.Concat(Commands))
        {
            // 1 is an answer too, such as "unstable".
            if (assembly.EntryPoint!.Invoke(null, [command.Split(' ')]) is not (0 or 1))
            {
                Console.Error.WriteLine($"piegain {command} failed.");
                return 1;
            }
        }

        var generic = compiled.SoFar().Where(method => method.IsGenericMethod || method.DeclaringType is { IsGenericType: true });
        MibcFile.Write(list, assembly.GetName().Name!, generic);
        return 0;
    }
}
