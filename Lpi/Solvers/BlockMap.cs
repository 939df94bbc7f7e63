using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PieGain.Lpi.Solvers;

/// <summary>
/// The map y ↦ Σ yᵢ Fᵢ of one block, and its adjoint. Entries and products take one form here: Fᵢ = Σ value · (a bᵀ + b aᵀ) over
/// pairs (a, b) from a frame, which is the unit vectors followed by the block's vectors.
/// </summary>
internal sealed partial class BlockMap
{
    private readonly DenseMatrix vectors;

    // Coefficients run from the sparsest to the densest. Number i has the terms start[i]..start[i + 1],
    // and it and those before it use only the first pairsUpTo[i] pairs.
    private readonly int[] variables, start, pairsUpTo, termPair, pairFirst, pairSecond;
    private readonly double[] termValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockMap(SdpBlock block)
    {
        Size = block.Size;
        Constant = new(Size, Size);
        foreach (var (row, column, value) in block.Constant)
        {
            Constant[column, row] = Constant[row, column] += value;
        }

        vectors = new(block.Vectors.Length, Size);
        for (var k = 0; k < vectors.Rows; k++)
        {
            block.Vectors[k].CopyTo(vectors.Row(k));
        }

        var coefficients = block.Coefficients.OrderBy(TermCount).ToArray();
        variables = new int[coefficients.Length];
        pairsUpTo = new int[coefficients.Length];
        start = new int[coefficients.Length + 1];
        termPair = new int[coefficients.Sum(TermCount)];
        termValue = new double[termPair.Length];
        var numbers = new int[FrameSize * FrameSize];
        List<int> firsts = [], seconds = [];
        var terms = 0;
        for (var i = 0; i < coefficients.Length; i++)
        {
            foreach (var (row, column, value) in coefficients[i].Entries)
            {
                Add(Math.Min(row, column), Math.Max(row, column), row == column ? value / 2 : value);
            }

            foreach (var (first, second, value) in coefficients[i].Products)
            {
                Add(Size + Math.Min(first, second), Size + Math.Max(first, second), value);
            }

            (variables[i], start[i + 1], pairsUpTo[i]) = (coefficients[i].Variable, terms, firsts.Count);
        }

        (pairFirst, pairSecond) = (CollectionsMarshal.AsSpan(firsts).ToArray(), CollectionsMarshal.AsSpan(seconds).ToArray());

        void Add(int a, int b, double value)
        {
            ref var number = ref numbers[(a * FrameSize) + b];
            if (number == 0)
            {
                firsts.Add(a);
                seconds.Add(b);
                number = firsts.Count;
            }

            termPair[terms] = number - 1;
            termValue[terms++] = value;
        }

        static int TermCount(SdpCoefficient coefficient) => coefficient.Entries.Length + coefficient.Products.Length;
    }

    public int Size { get; }

    public DenseMatrix Constant { get; }

    private int FrameSize => Size + vectors.Rows;

    /// <summary>sum += Σ yᵢ Fᵢ, for a symmetric sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCombination(DenseMatrix sum, double[] y)
    {
        var weights = new double[pairFirst.Length];
        for (var i = 0; i < variables.Length; i++)
        {
            var factor = y[variables[i]];
            for (var t = start[i]; t < start[i + 1]; t++)
            {
                weights[termPair[t]] += factor * termValue[t];
            }
        }

        // Only the symmetric part of sum counts until the last line.
        var mixed = new DenseMatrix(vectors.Rows, vectors.Rows);
        for (var p = 0; p < weights.Length; p++)
        {
            int a = pairFirst[p], b = pairSecond[p];
            (a < Size ? ref sum[a, b] : ref mixed[a - Size, b - Size]) += 2 * weights[p];
        }

        if (vectors.Rows > 0)
        {
            Dense.AddProduct(sum, 1, vectors.Transposed, Dense.Multiply(mixed, vectors));
        }

        Dense.Symmetrise(sum, 0.5, 0.5);
    }

    /// <summary>traces[i] += tr(Fᵢ x), for a symmetric x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTraces(double[] traces, DenseMatrix x)
    {
        var gram = new DenseMatrix(vectors.Rows, vectors.Rows);
        if (vectors.Rows > 0)
        {
            Dense.AddProduct(gram, 1, Dense.Multiply(vectors, x), vectors.Transposed, upper: true);
        }

        var values = new double[pairFirst.Length];
        for (var p = 0; p < values.Length; p++)
        {
            int a = pairFirst[p], b = pairSecond[p];
            values[p] = 2 * (a < Size ? x[a, b] : gram[a - Size, b - Size]);
        }

        for (var i = 0; i < variables.Length; i++)
        {
            var trace = 0.0;
            for (var t = start[i]; t < start[i + 1]; t++)
            {
                trace += termValue[t] * values[termPair[t]];
            }

            traces[variables[i]] += trace;
        }
    }
}
