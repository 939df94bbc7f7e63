using System.Runtime.ExceptionServices;

namespace PieGain.Verification;

/// <summary>Runs long, blocking jobs on threads of their own, which leaves the thread pool free for what the jobs wait on.</summary>
internal static class Workers
{
    /// <summary>Starts jobs 0 to count − 1 in order. The first fault cancels the others, and is thrown once all have ended.</summary>
    public static void Run(int count, int atOnce, Action<int, CancellationToken> job, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Exception? first = null;
        int next = -1;
        void Work()
        {
            try
            {
                while (!stop.IsCancellationRequested && Interlocked.Increment(ref next) is var i && i < count)
                {
                    job(i, stop.Token);
                }
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref first, fault, null);
                stop.Cancel();
            }
        }

        var workers = Enumerable.Range(0, Math.Min(atOnce, count)).Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WaitAll([.. workers], CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
