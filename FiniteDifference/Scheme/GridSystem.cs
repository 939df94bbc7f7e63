using System.Numerics;
using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using PieGain.FiniteDifference.Fronts;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>A row vector's weights on the cells and on the inputs.</summary>
internal sealed record SystemRow(double[] Cells, double[] Inputs);

/// <summary>
/// ẋ = Ax + Bw, z = Cx + Dw on the cells of one grid. The sparse rows keep ghost cells and readings as algebraic unknowns,
/// and these are eliminated on use. All is done with rows, which is cheap where the outputs are few.
/// </summary>
internal sealed class GridSystem
{
    private readonly SparseRows _inputs;
    private readonly SparseLU? _algebraic;
    private StrongBox<double> _work = new();

    public GridSystem(Layout layout, SparseRows unknowns, SparseRows inputs, int inputCount, int[] order, CancellationToken cancellation)
    {
        (Layout, Rows, _inputs) = (layout, unknowns, inputs);
        (InputCount, Order, Cancellation) = (inputCount, order, cancellation);
        SparseRows block = new();
        for (var row = Cells; row < Size; row++)
        {
            for (var entry = Rows.Starts[row]; entry < Rows.Starts[row + 1]; entry++)
            {
                if (Rows.Columns[entry] >= Cells)
                {
                    block.Add(Rows.Columns[entry] - Cells, Rows.Values[entry]);
                }
            }

            block.EndRow();
        }

        if (block.Count > 0)
        {
            var transpose = new SparseMatrix(block.Count, block.Count, [.. block.Values], [.. block.Columns], [.. block.Starts]);
            var ordering = block.Count > 2 ? ColumnOrdering.MinimumDegreeAtPlusA : ColumnOrdering.Natural;
            _algebraic = Resolvent.Factor(() => SparseLU.Create(transpose, ordering, 0.1));
        }
    }

    public Layout Layout { get; }

    public int N => Layout.N;

    /// <summary>The length of x.</summary>
    public int Cells => Layout.Cells;

    /// <summary>The number of all unknowns.</summary>
    public int Size => Order.Length;

    public int InputCount { get; }

    public int OutputCount => Rows.Count - Size;

    /// <summary>The equation of each unknown, then each output.</summary>
    public SparseRows Rows { get; }

    public int[] Order { get; }

    /// <summary>The fronts of an elimination in that order.</summary>
    public List<Front> Fronts => field ??= FrontTree.Of(Rows, Order);

    public CancellationToken Cancellation { get; }

    /// <summary>A count of the arithmetic done on this grid and its transpose. It limits the refinement, as a clock would not do repeatably.</summary>
    public double Work
    {
        get => _work.Value;
        set => _work.Value = value;
    }

    /// <summary>About the size of A's largest eigenvalue.</summary>
    public double Stiffness => 2 * Dense.Norm(Rate(Dense.Noise(Cells)).Cells) / Math.Sqrt(Cells / 12.0);

    /// <summary>vᵀ[A B].</summary>
    public SystemRow Rate(double[] v) => Combine(0, v);

    /// <summary>A row of [C D].</summary>
    public SystemRow Output(int index) => Combine(Size + index, [1]);

    /// <summary>ηᵀ[C D].</summary>
    public SystemRow Output(double[] direction) => Combine(Size, direction);

    /// <summary>The system with the transfer function Gᵀ. It has the same gain, and as few outputs as this one has inputs.</summary>
    public GridSystem Transposed()
    {
        var (ofUnknowns, ofInputs) = (Rows.Transposed(Size), _inputs.Transposed(InputCount));
        SparseRows unknowns = new(), inputs = new();
        for (var row = 0; row < Size + InputCount; row++)
        {
            var (source, index) = row < Size ? (ofUnknowns, row) : (ofInputs, row - Size);
            if (row < Cells)
            {
                unknowns.Add(row, 0);
            }

            for (var entry = source.Starts[index]; entry < source.Starts[index + 1]; entry++)
            {
                var column = source.Columns[entry];
                (column < Size ? unknowns : inputs).Add(column < Size ? column : column - Size, source.Values[entry]);
            }

            unknowns.EndRow();
            inputs.EndRow();
        }

        return new(Layout, unknowns, inputs, OutputCount, Order, Cancellation) { _work = _work };
    }

    /// <summary>All the unknowns under the input w·e^(st).</summary>
    public Complex[] Respond(Resolvent resolvent, Complex[] w) => resolvent.Solve(_inputs.Apply(0, Size, w), isTransposed: false);

    /// <summary>G(s)·w.</summary>
    public Complex[] Transfer(Resolvent resolvent, Complex[] w)
    {
        var output = Rows.Apply(Size, OutputCount, Respond(resolvent, w));
        var feedthrough = _inputs.Apply(Size, OutputCount, w);
        for (var k = 0; k < output.Length; k++)
        {
            output[k] += feedthrough[k];
        }

        return output;
    }

    /// <summary>G(s)ᵀ·η, with no conjugation.</summary>
    public Complex[] TransposedTransfer(Resolvent resolvent, Complex[] eta)
    {
        var adjoint = resolvent.Solve(Rows.ApplyTransposed(Size, eta, Size), isTransposed: true);
        return _inputs.ApplyTransposed(0, [.. adjoint, .. eta], InputCount);
    }

    // Adds the multiples of the algebraic equations that cancel the algebraic unknowns.
    private SystemRow Combine(int first, double[] factors)
    {
        var (unknowns, inputs, multiples) = (new double[Size], new double[InputCount], new double[Size - Cells]);
        Rows.Combine(first, factors, unknowns);
        _inputs.Combine(first, factors, inputs);
        _algebraic?.Solve(Dense.Scaled(unknowns[Cells..], -1), multiples);
        Rows.Combine(Cells, multiples, unknowns);
        _inputs.Combine(Cells, multiples, inputs);
        return new(unknowns[..Cells], inputs);
    }
}
