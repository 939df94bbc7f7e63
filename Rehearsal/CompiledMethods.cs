using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace PieGain.Rehearsal;

/// <summary>Listens for the methods that the runtime compiles just in time.</summary>
internal sealed class CompiledMethods : EventListener
{
    private const EventKeywords Compiling = (EventKeywords)0x10;

    /// <summary>The flag of a method that was made at run time, and whose handle may not last.</summary>
    private const uint Dynamic = 1;

    private readonly ConcurrentQueue<nint> _handles = new();

    public IEnumerable<MethodBase> SoFar()
    {
        // Events come late but in order, so all have come once that of a method compiled now has.
        var last = Last;
        last();
        SpinWait.SpinUntil(() => _handles.Contains(last.Method.MethodHandle.Value), TimeSpan.FromSeconds(10));
        return _handles.ToArray().Distinct().Select(MethodOf).OfType<MethodBase>();
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
        {
            EnableEvents(eventSource, EventLevel.Verbose, Compiling);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        object? Field(string name) => eventData.Payload![eventData.PayloadNames!.IndexOf(name)];
        bool isLoad = eventData.EventName?.StartsWith("MethodLoadVerbose", StringComparison.Ordinal) ?? false;
        if (isLoad && ((uint)Field("MethodFlags")! & Dynamic) == 0)
        {
            _handles.Enqueue((nint)(ulong)Field("MethodID")!);
        }
    }

    /// <summary>With no declaring type given, that of shared generic code is taken as it is.</summary>
    private static MethodBase? MethodOf(nint handle) => MethodBase.GetMethodFromHandle(RuntimeMethodHandle.FromIntPtr(handle), default);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Last()
    {
    }
}
