using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PieGain.Sdp;

/// <summary>
/// The map y ↦ Σ yᵢ Fᵢ of one block, and its adjoint. Entries and products take one form here: Fᵢ = Σ value · (a bᵀ + b aᵀ) over
/// pairs (a, b) from a frame, which is the unit vectors followed by the block's vectors.
/// </summary>
internal sealed partial class BlockMap
{
    private readonly DenseMatrix _vectors;

    // Coefficients run from the sparsest to the densest. Number i has the terms start[i]..start[i + 1],
    // and it and those before it use only the first pairsUpTo[i] pairs.
    private readonly int[] _variables, _start, _pairsUpTo, _termPair, _pairFirst, _pairSecond;
    private readonly double[] _termValue;

    /// <summary>Scratch space, with one number for each pair.</summary>
    private readonly double[] _ofPairs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockMap(SdpBlock block)
    {
        Size = block.Size;
        Constant = SdpEntry.Matrix(block.Constant, Size);
        _vectors = new(block.Vectors.Length, Size);
        for (var k = 0; k < _vectors.Rows; k++)
        {
            block.Vectors[k].CopyTo(_vectors.Row(k));
        }

        var coefficients = block.Coefficients.OrderBy(TermCount).ToArray();
        _variables = new int[coefficients.Length];
        _pairsUpTo = new int[coefficients.Length];
        _start = new int[coefficients.Length + 1];
        _termPair = new int[coefficients.Sum(TermCount)];
        _termValue = new double[_termPair.Length];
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

            (_variables[i], _start[i + 1], _pairsUpTo[i]) = (coefficients[i].Variable, terms, firsts.Count);
        }

        (_pairFirst, _pairSecond) = (CollectionsMarshal.AsSpan(firsts).ToArray(), CollectionsMarshal.AsSpan(seconds).ToArray());
        _ofPairs = new double[_pairFirst.Length];

        void Add(int a, int b, double value)
        {
            ref var number = ref numbers[(a * FrameSize) + b];
            if (number == 0)
            {
                firsts.Add(a);
                seconds.Add(b);
                number = firsts.Count;
            }

            _termPair[terms] = number - 1;
            _termValue[terms++] = value;
        }

        static int TermCount(SdpCoefficient coefficient) => coefficient.Entries.Length + coefficient.Products.Length;
    }

    public int Size { get; }

    public DenseMatrix Constant { get; }

    private int FrameSize => Size + _vectors.Rows;

    /// <summary>sum += Σ yᵢ Fᵢ, for a symmetric sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCombination(DenseMatrix sum, double[] y)
    {
        var weights = _ofPairs;
        Array.Clear(weights);
        for (var i = 0; i < _variables.Length; i++)
        {
            var factor = y[_variables[i]];
            for (var t = _start[i]; t < _start[i + 1]; t++)
            {
                weights[_termPair[t]] += factor * _termValue[t];
            }
        }

        // Only the symmetric part of sum counts until the last line.
        var mixed = new DenseMatrix(_vectors.Rows, _vectors.Rows);
        for (var p = 0; p < weights.Length; p++)
        {
            int a = _pairFirst[p], b = _pairSecond[p];
            (a < Size ? ref sum[a, b] : ref mixed[a - Size, b - Size]) += 2 * weights[p];
        }

        if (_vectors.Rows > 0)
        {
            Dense.AddProduct(sum, 1, _vectors.Transposed, Dense.Multiply(mixed, _vectors));
        }

        Dense.Symmetrise(sum, 0.5, 0.5);
    }

    /// <summary>traces[i] += tr(Fᵢ x), for a symmetric x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTraces(double[] traces, DenseMatrix x)
    {
        var gram = new DenseMatrix(_vectors.Rows, _vectors.Rows);
        if (_vectors.Rows > 0)
        {
            Dense.AddProduct(gram, 1, Dense.Multiply(_vectors, x), _vectors.Transposed, upper: true);
        }

        var values = _ofPairs;
        for (var p = 0; p < values.Length; p++)
        {
            int a = _pairFirst[p], b = _pairSecond[p];
            values[p] = 2 * (a < Size ? x[a, b] : gram[a - Size, b - Size]);
        }

        for (var i = 0; i < _variables.Length; i++)
        {
            var trace = 0.0;
            for (var t = _start[i]; t < _start[i + 1]; t++)
            {
                trace += _termValue[t] * values[_termPair[t]];
            }

            traces[_variables[i]] += trace;
        }
    }
}
