using Mono.Cecil;
using Mono.Cecil.Cil;
using MethodBase = System.Reflection.MethodBase;

namespace PieGain.Rehearsal;

/// <summary>
/// The precompiler's format for a list of methods. It is an assembly that is never run: one method loads the token of each listed
/// method, and a second, AssemblyDictionary, names the first.
/// </summary>
internal static class MibcFile
{
    /// <param name="home">The assembly whose image is to hold the methods.</param>
    public static void Write(string path, string home, IEnumerable<MethodBase> methods)
    {
        using var module = ModuleDefinition.CreateModule("list", ModuleKind.Dll);
        var group = AddGlobalMethod(module, "Group");
        var listing = group.Body.GetILProcessor();

        // Two threads compile them, so only sorting makes a build repeat.
        foreach (var method in methods.Select(module.ImportReference).OrderBy(method => method.FullName, StringComparer.Ordinal))
        {
            listing.Emit(OpCodes.Ldtoken, method);
            listing.Emit(OpCodes.Pop);
        }

        var dictionary = AddGlobalMethod(module, "AssemblyDictionary").Body.GetILProcessor();
        dictionary.Emit(OpCodes.Ldstr, $"System.Private.CoreLib;{home};");
        dictionary.Emit(OpCodes.Ldtoken, group);
        dictionary.Emit(OpCodes.Pop);

        string draft = path + ".draft";
        module.Write(draft);
        File.Move(draft, path, overwrite: true);
    }

    private static MethodDefinition AddGlobalMethod(ModuleDefinition module, string name)
    {
        MethodDefinition method = new(name, MethodAttributes.Static, module.TypeSystem.Void);
        module.GetType("<Module>").Methods.Add(method);
        return method;
    }
}
