using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PieGain.Lpi.Solvers;

internal sealed partial class BlockMap
{
    // What one term against one pair costs, in operations of a dense product.
    private const double CostOfLookUps = 50;

    private readonly Workspace?[] workspaces = new Workspace?[2];
    private DenseMatrix gramX, gramW;

    /// <summary>Coefficients are taken this many at a time, so that one pass over the others' terms serves them all.</summary>
    private static int Batch => 2 * Vector<double>.Count;

    /// <summary>Adds tr(Fᵢ x Fⱼ w) to schur[i, j], for i ≤ j.</summary>
    public void AddSchur(DenseMatrix schur, DenseMatrix x, DenseMatrix w, CancellationToken cancellation)
    {
        (gramX, gramW) = (Gram(x, gramX), Gram(w, gramW));
        if ((double)variables.Length * (termPair.Length + (CostOfLookUps * pairFirst.Length)) < Dense.WorkForTwoThreads)
        {
            AddBatches(schur, 0, 1, cancellation);
        }
        else
        {
            Parallel.Invoke(() => AddBatches(schur, 0, 2, cancellation), () => AddBatches(schur, 1, 2, cancellation));
        }

        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>aᵀ x b for all a and b of the frame.</summary>
    private DenseMatrix Gram(DenseMatrix x, DenseMatrix reused)
    {
        if (vectors.Rows == 0)
        {
            return x;
        }

        var gram = reused.Data is null ? new(FrameSize, FrameSize) : reused;
        Array.Clear(gram.Data);
        for (var i = 0; i < Size; i++)
        {
            x.Row(i).CopyTo(gram.Row(i));
        }

        var side = gram.Part(0, Size, Size, vectors.Rows);
        Dense.AddProduct(side, 1, x, vectors.Transposed);
        Dense.AddProduct(gram.Part(Size, Size, vectors.Rows, vectors.Rows), 1, vectors, side, upper: true);
        Dense.Symmetrise(gram, 1, 0);
        return gram;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBatches(DenseMatrix schur, int thread, int threads, CancellationToken cancellation)
    {
        var space = workspaces[thread] ??= new(FrameSize, pairFirst.Length);
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(space.Responses.AsSpan());
        Span<double> sums = stackalloc double[Batch];
        for (var first = thread * Batch; first < variables.Length && !cancellation.IsCancellationRequested; first += threads * Batch)
        {
            var end = Math.Min(variables.Length, first + Batch);
            space.Responses.AsSpan(0, pairsUpTo[end - 1] * Batch).Clear();
            for (var i = first; i < end; i++)
            {
                double terms = start[i + 1] - start[i];
                if (terms * pairsUpTo[i] * CostOfLookUps < (2 * Math.Min(2 * terms, FrameSize) + 20) * FrameSize * FrameSize / (vectors.Rows > 0 ? 2 : 1))
                {
                    RespondByLookUps(i, i - first, space.Responses);
                }
                else
                {
                    RespondByProduct(i, i - first, space);
                }
            }

            for (var j = 0; j < end; j++)
            {
                Vector<double> low = default, high = default;
                var pairs = termPair.AsSpan(start[j]..start[j + 1]);
                var values = termValue.AsSpan(start[j], pairs.Length);
                for (var t = 0; t < pairs.Length; t++)
                {
                    low += values[t] * lanes[2 * pairs[t]];
                    high += values[t] * lanes[(2 * pairs[t]) + 1];
                }

                low.CopyTo(sums);
                high.CopyTo(sums[Vector<double>.Count..]);
                for (var i = Math.Max(first, j); i < end; i++)
                {
                    schur[Math.Min(variables[i], variables[j]), Math.Max(variables[i], variables[j])] += sums[i - first];
                }
            }
        }
    }

    /// <summary>The response of each pair (c, d) to coefficient i, cᵀ(x Fᵢ w + w Fᵢ x)d, from eight entries of the Gram matrices a term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RespondByLookUps(int i, int lane, double[] responses)
    {
        ReadOnlySpan<int> firsts = pairFirst.AsSpan(0, pairsUpTo[i]), seconds = pairSecond.AsSpan(0, firsts.Length);
        for (var t = start[i]; t < start[i + 1]; t++)
        {
            int a = pairFirst[termPair[t]], b = pairSecond[termPair[t]];
            ref double xa = ref gramX[a, 0], xb = ref gramX[b, 0], wa = ref gramW[a, 0], wb = ref gramW[b, 0];
            var value = termValue[t];
            for (var p = 0; p < firsts.Length; p++)
            {
                nint c = firsts[p], d = seconds[p];
                responses[(p * Batch) + lane] += value * (
                    (Unsafe.Add(ref xa, c) * Unsafe.Add(ref wb, d)) + (Unsafe.Add(ref xa, d) * Unsafe.Add(ref wb, c))
                    + ((Unsafe.Add(ref xb, c) * Unsafe.Add(ref wa, d)) + (Unsafe.Add(ref xb, d) * Unsafe.Add(ref wa, c))));
            }
        }
    }

    /// <summary>The same responses as LᵀR + RᵀL, where L holds the rows of x and R those of Fᵢ w on which Fᵢ is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RespondByProduct(int i, int lane, Workspace space)
    {
        var (n, count, place) = (FrameSize, 0, space.Place);
        Array.Fill(place, -1);
        for (var t = start[i]; t < start[i + 1]; t++)
        {
            place[pairFirst[termPair[t]]] = place[pairSecond[termPair[t]]] = 0;
        }

        for (var a = 0; a < n; a++)
        {
            place[a] = place[a] < 0 ? -1 : count++;
        }

        DenseMatrix left = new(space.Left, count, n), right = new(space.Right, count, n), product = new(space.Product, n, n);
        space.Right.AsSpan(0, count * n).Clear();
        if (start[i + 1] - start[i] < count * count / 12)
        {
            for (var t = start[i]; t < start[i + 1]; t++)
            {
                int a = pairFirst[termPair[t]], b = pairSecond[termPair[t]];
                Dense.AddScaled(right.Row(place[a]), termValue[t], gramW.Row(b));
                Dense.AddScaled(right.Row(place[b]), termValue[t], gramW.Row(a));
            }
        }
        else
        {
            var f = new DenseMatrix(space.Product, count, count);
            space.Product.AsSpan(0, count * count).Clear();
            for (var t = start[i]; t < start[i + 1]; t++)
            {
                int a = place[pairFirst[termPair[t]]], b = place[pairSecond[termPair[t]]];
                f[a, b] += termValue[t];
                f[b, a] += termValue[t];
            }

            CopyRows(gramW, place, left);
            Dense.AddProduct(right, 1, f, left);
        }

        // No pair joins a unit vector to another vector, so two squares on the diagonal are enough.
        CopyRows(gramX, place, left);
        Array.Clear(space.Product);
        Dense.AddProduct(product.Part(0, 0, Size, Size), 1, left.Part(0, 0, count, Size).Transposed, right.Part(0, 0, count, Size));
        Dense.AddProduct(product.Part(Size, Size, n - Size, n - Size), 1, left.Part(0, Size, count, n - Size).Transposed, right.Part(0, Size, count, n - Size));
        var responses = space.Responses;
        for (var p = 0; p < pairsUpTo[i]; p++)
        {
            responses[(p * Batch) + lane] = product[pairFirst[p], pairSecond[p]] + product[pairSecond[p], pairFirst[p]];
        }
    }

    private static void CopyRows(DenseMatrix from, int[] place, DenseMatrix to)
    {
        for (var a = 0; a < place.Length; a++)
        {
            if (place[a] >= 0)
            {
                from.Row(a).CopyTo(to.Row(place[a]));
            }
        }
    }

    private sealed class Workspace(int frame, int pairs)
    {
        public readonly double[] Responses = new double[pairs * Batch], Left = new double[frame * frame], Right = new double[frame * frame], Product = new double[frame * frame];
        public readonly int[] Place = new int[frame];
    }
}
