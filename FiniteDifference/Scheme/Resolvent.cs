using System.Numerics;
using PieGain.FiniteDifference.Fronts;
using ComplexLU = CSparse.Complex.Factorization.SparseLU;
using RealLU = CSparse.Double.Factorization.SparseLU;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>(s − Aᵀ)⁻¹ on one grid, by a sparse LU factorisation that is real if s is.</summary>
internal sealed class Resolvent
{
    // A diagonal pivot keeps the order sparse, and a wave's is small beside its Laplacian.
    private const double PivotTolerance = 1e-4;

    // Dense fronts pay on a plate with several states at each point.
    private const int LeastStatesForFronts = 3, LeastCellsForFronts = 500;

    private readonly GridSystem _grid;
    private readonly IRealFactors? _real;
    private readonly ComplexLU? _complex;
    private readonly double _solveWork;

    public Resolvent(GridSystem grid, Complex s)
    {
        (_grid, Shift) = (grid, s);
        if (s.Imaginary == 0)
        {
            _real = FactorReal(grid, s.Real);
        }
        else
        {
            _complex = FactorComplex(grid, s);
        }

        var (entries, cost) = (_real?.Entries ?? _complex!.NonZerosCount, _real is null ? 2.5 : 1);
        _solveWork = cost * ((2.0 * entries) + (30.0 * grid.Size));
        grid.Work += cost * entries * entries / grid.Size;
    }

    public Complex Shift { get; }

    /// <summary>Runs a factorisation. CSparse reports a singular matrix with a plain exception.</summary>
    public static T Factor<T>(Func<T> factorise)
    {
        try
        {
            return factorise();
        }
        catch (Exception fault) when (fault.GetType() == typeof(Exception))
        {
            throw new NoEstimateException("The grid's equations are singular: the conditions do not fix the values on the boundary.");
        }
    }

    /// <summary>Solves all the grid's equations at the shift, or their transposes.</summary>
    public Complex[] Solve(Complex[] right, bool isTransposed)
    {
        _grid.Cancellation.ThrowIfCancellationRequested();
        _grid.Work += _solveWork;
        var solution = new Complex[right.Length];
        if (_real is not null)
        {
            var re = SolveReal(_real, Array.ConvertAll(right, value => value.Real), isTransposed);
            var im = SolveReal(_real, Array.ConvertAll(right, value => value.Imaginary), isTransposed);
            for (var k = 0; k < solution.Length; k++)
            {
                solution[k] = new(re[k], im[k]);
            }

            return solution;
        }

        // The factors are those of the transpose, and CSparse's transpose conjugates.
        if (isTransposed)
        {
            _complex!.Solve(right, solution);
            return solution;
        }

        _complex!.SolveTranspose(Array.ConvertAll(right, Complex.Conjugate), solution);
        return Array.ConvertAll(solution, Complex.Conjugate);
    }

    /// <summary>The image of re + i·im. An imaginary part is null where it is zero, as it stays under a real shift.</summary>
    public (double[] Re, double[]? Im) Apply(double[] re, double[]? im = null)
    {
        _grid.Cancellation.ThrowIfCancellationRequested();
        _grid.Work += _solveWork;
        if (_real is null)
        {
            return ApplyComplex(re, im);
        }

        var (right, solution) = (new double[_grid.Size], new double[_grid.Size]);
        re.CopyTo(right, 0);
        _real.SolveTransposed(right, solution);
        return (solution[.._grid.Cells], im is null ? null : Apply(im).Re);
    }

    private static double[] SolveReal(IRealFactors factors, double[] right, bool isTransposed)
    {
        var solution = new double[right.Length];
        if (Dense.Norm(right) == 0)
        {
            return solution;
        }

        if (isTransposed)
        {
            factors.SolveTransposed(right, solution);
        }
        else
        {
            factors.Solve(right, solution);
        }

        return solution;
    }

    // CSparse can exchange rows, so it also takes the matrices whose diagonal pivots are too small.
    private static IRealFactors FactorReal(GridSystem grid, double s)
    {
        var values = RealPart(grid, s);
        var fillsIn = grid.Cells >= Math.Max(LeastCellsForFronts, LeastStatesForFronts * grid.N * grid.N);
        if (fillsIn && FrontalFactors.Of(grid.Fronts, values, PivotTolerance, grid.Cancellation) is { } factors)
        {
            return factors;
        }

        var transpose = new CSparse.Double.SparseMatrix(grid.Size, grid.Size, values, Columns(grid), Starts(grid));
        return new PivotedFactors(Factor(() => RealLU.Create(transpose, grid.Order, PivotTolerance, new Canceller(grid.Cancellation))));
    }

    private static ComplexLU FactorComplex(GridSystem grid, Complex s)
    {
        var values = Array.ConvertAll(RealPart(grid, s.Real), value => (Complex)value);
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            values[grid.Rows.Starts[cell]] += new Complex(0, s.Imaginary);
        }

        var matrix = new CSparse.Complex.SparseMatrix(grid.Size, grid.Size, values, Columns(grid), Starts(grid));
        return Factor(() => ComplexLU.Create(matrix, grid.Order, PivotTolerance, new Canceller(grid.Cancellation)));
    }

    // A cell's row begins with its diagonal entry.
    private static double[] RealPart(GridSystem grid, double s)
    {
        var values = Dense.Scaled([.. grid.Rows.Values[..grid.Rows.Starts[grid.Size]]], -1);
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            values[grid.Rows.Starts[cell]] += s;
        }

        return values;
    }

    private static int[] Columns(GridSystem grid) => [.. grid.Rows.Columns[..grid.Rows.Starts[grid.Size]]];

    private static int[] Starts(GridSystem grid) => [.. grid.Rows.Starts[..(grid.Size + 1)]];

    private (double[] Re, double[]? Im) ApplyComplex(double[] re, double[]? im)
    {
        var (right, solution) = (new Complex[_grid.Size], new Complex[_grid.Size]);
        for (var k = 0; k < re.Length; k++)
        {
            right[k] = new(re[k], im?[k] ?? 0);
        }

        _complex!.Solve(right, solution);
        var (real, imaginary) = (new double[re.Length], new double[re.Length]);
        for (var k = 0; k < re.Length; k++)
        {
            (real[k], imaginary[k]) = (solution[k].Real, solution[k].Imaginary);
        }

        return (real, imaginary);
    }

    /// <summary>CSparse's factors, which are those of the transpose.</summary>
    private sealed class PivotedFactors(RealLU ofTranspose) : IRealFactors
    {
        public int Entries => ofTranspose.NonZerosCount;

        public void Solve(double[] right, double[] solution) => ofTranspose.SolveTranspose(right, solution);

        public void SolveTransposed(double[] right, double[] solution) => ofTranspose.Solve(right, solution);
    }

    private sealed class Canceller(CancellationToken cancellation) : IProgress<double>
    {
        public void Report(double value) => cancellation.ThrowIfCancellationRequested();
    }
}
