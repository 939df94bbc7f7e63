using System.Numerics;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>A row vector's weights on the cells and on the inputs.</summary>
internal sealed record SystemRow(double[] Cells, double[] Inputs);

/// <summary>
/// ẋ = Ax + Bw, z = Cx + Dw on the cells of one grid. The sparse rows keep ghost cells and integrals as algebraic unknowns,
/// and these are eliminated on use. All is done with rows, since outputs are few and a distributed input is not.
/// </summary>
internal sealed class GridSystem
{
    private readonly SparseRows _inputs;
    private readonly SparseLU _algebraic;

    public GridSystem(GridAxis x, GridAxis y, int states, SparseRows unknowns, SparseRows inputs, int inputCount, int[] order, CancellationToken cancellation)
    {
        (X, Y, Cells, Rows, _inputs, InputCount, Order, Cancellation) = (x, y, states * x.N * y.N, unknowns, inputs, inputCount, order, cancellation);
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

        var transpose = new SparseMatrix(block.Count, block.Count, [.. block.Values], [.. block.Columns], [.. block.Starts]);
        _algebraic = Resolvent.Factor(() => SparseLU.Create(transpose, ColumnOrdering.MinimumDegreeAtPlusA, 0.1));
    }

    public GridAxis X { get; }

    public GridAxis Y { get; }

    public int N => X.N;

    /// <summary>The length of x.</summary>
    public int Cells { get; }

    /// <summary>The number of all unknowns.</summary>
    public int Size => Order.Length;

    public int InputCount { get; }

    public int OutputCount => Rows.Count - Size;

    /// <summary>The equation of each unknown, then each output.</summary>
    public SparseRows Rows { get; }

    public int[] Order { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>A count of the arithmetic done on this grid. It limits the refinement, as a clock would not do repeatably.</summary>
    public double Work { get; set; }

    /// <summary>About the size of A's largest eigenvalue.</summary>
    public double Stiffness => 2 * Dense.Norm(Rate(Dense.Noise(Cells)).Cells) / Math.Sqrt(Cells / 12.0);

    /// <summary>vᵀ[A B].</summary>
    public SystemRow Rate(double[] v) => Combine(0, v);

    /// <summary>A row of [C D].</summary>
    public SystemRow Output(int index) => Combine(Size + index, [1]);

    /// <summary>(s − A)⁻¹Bw, as each state's values in its cells.</summary>
    public Complex[] Respond(Complex s, Complex[] w)
    {
        var forcing = new Complex[Size];
        for (var row = 0; row < Size; row++)
        {
            for (var entry = _inputs.Starts[row]; entry < _inputs.Starts[row + 1]; entry++)
            {
                forcing[row] += _inputs.Values[entry] * w[_inputs.Columns[entry]];
            }
        }

        var state = Resolvent.SolveForward(this, s, forcing)[..Cells];
        for (var k = 0; k < Cells; k++)
        {
            state[k] /= Math.Sqrt(X.Width(k % N) * Y.Width(k / N % N));
        }

        return state;
    }

    // Adds the multiples of the algebraic equations that cancel the algebraic unknowns.
    private SystemRow Combine(int first, double[] factors)
    {
        var (unknowns, inputs, multiples) = (new double[Size], new double[InputCount], new double[Size - Cells]);
        Rows.Combine(first, factors, unknowns);
        _inputs.Combine(first, factors, inputs);
        _algebraic.Solve(Dense.Scaled(unknowns[Cells..], -1), multiples);
        Rows.Combine(Cells, multiples, unknowns);
        _inputs.Combine(Cells, multiples, inputs);
        return new(unknowns[..Cells], inputs);
    }
}
