namespace PieGain.Lpi.Solvers;

/// <summary>One block's share of the interior-point method: X ≻ 0, the slack Z ≻ 0, and their directions.</summary>
internal sealed class BlockIterate(BlockMap map, double startX, double startZ)
{
    private readonly DenseMatrix inverse = Square(map), residual = Square(map), scratch = Square(map), probe = Square(map), response = Square(map);

    public BlockMap Map => map;

    public DenseMatrix X { get; } = DenseMatrix.Identity(map.Size, startX);

    public DenseMatrix Z { get; } = DenseMatrix.Identity(map.Size, startZ);

    public DenseMatrix DeltaX { get; } = Square(map);

    public DenseMatrix DeltaZ { get; } = Square(map);

    /// <summary>Sets R = F0 + Σ yᵢ Fᵢ − Z, and returns ‖R‖².</summary>
    public double UpdateResidual(double[] y)
    {
        map.Constant.Data.CopyTo(residual.Data, 0);
        map.AddCombination(residual, y);
        Dense.AddScaled(residual.Data, -1, Z.Data);
        return Dense.Dot(residual.Data, residual.Data);
    }

    /// <summary>Inverts Z and adds the block's part of the Schur complement; false if rounding has made Z singular.</summary>
    public bool Linearise(DenseMatrix schur, CancellationToken cancellation)
    {
        if (!IsPositive(Z, DeltaZ, 0))
        {
            return false;
        }

        var root = probe;
        Array.Clear(root.Data);
        for (var i = 0; i < map.Size; i++)
        {
            root[i, i] = 1;
        }

        Dense.SolveTransposed(scratch, root);
        Array.Clear(inverse.Data);
        Dense.AddProduct(inverse, 1, root.Transposed, root, upper: true);
        Dense.Symmetrise(inverse, 1, 0);
        map.AddSchur(schur, X, inverse, cancellation);
        return true;
    }

    /// <summary>
    /// The direction for Δy = 0: ΔZ = R and ΔX = μ Z⁻¹ − X − sym((X R + ΔX′ ΔZ′) Z⁻¹), where the primes mark the predictor's direction.
    /// </summary>
    public void StartDirection(double mu, bool afterPredictor, bool feasible)
    {
        Array.Clear(scratch.Data);
        if (afterPredictor)
        {
            Dense.AddProduct(scratch, 1, DeltaX, DeltaZ);
        }

        Array.Clear(DeltaZ.Data);
        if (!feasible)
        {
            residual.Data.CopyTo(DeltaZ.Data, 0);
            Dense.AddProduct(scratch, 1, X, residual);
        }

        Array.Clear(DeltaX.Data);
        Dense.AddScaled(DeltaX.Data, mu, inverse.Data);
        Dense.AddScaled(DeltaX.Data, -1, X.Data);
        if (afterPredictor || !feasible)
        {
            Dense.AddProduct(DeltaX, -1, scratch, inverse);
            Dense.Symmetrise(DeltaX, 0.5, 0.5);
        }
    }

    /// <summary>Finds what a change of y does: S = Σ changeᵢ Fᵢ to Z, and −H = −sym(X S Z⁻¹) to X. Adds each tr(Fᵢ H) to <paramref name="traces"/>.</summary>
    public void Probe(double[] change, double[] traces)
    {
        Array.Clear(probe.Data);
        map.AddCombination(probe, change);
        Array.Clear(scratch.Data);
        Dense.AddProduct(scratch, 1, X, probe);
        Array.Clear(response.Data);
        Dense.AddProduct(response, 1, scratch, inverse);
        Dense.Symmetrise(response, 0.5, 0.5);
        map.AddTraces(traces, response);
    }

    /// <summary>Adds a multiple of the last probe to the direction.</summary>
    public void AddProbe(double multiple)
    {
        Dense.AddScaled(DeltaZ.Data, multiple, probe.Data);
        Dense.AddScaled(DeltaX.Data, -multiple, response.Data);
    }

    /// <summary>The longest step up to <paramref name="limit"/> that keeps point + step · direction positive, from below and to a relative precision.</summary>
    public double LongestStep(DenseMatrix point, DenseMatrix direction, double limit, double precision)
    {
        if (IsPositive(point, direction, limit))
        {
            return limit;
        }

        var (low, high) = (0.0, limit);
        while (high - low > precision * high && high > 1e-10)
        {
            var middle = low == 0 ? 0.7 * high : (low + high) / 2;
            (low, high) = IsPositive(point, direction, middle) ? (middle, high) : (low, middle);
        }

        return low;
    }

    private static DenseMatrix Square(BlockMap map) => new(map.Size, map.Size);

    private bool IsPositive(DenseMatrix point, DenseMatrix direction, double step)
    {
        point.Data.CopyTo(scratch.Data, 0);
        Dense.AddScaled(scratch.Data, step, direction.Data);
        return Dense.Cholesky(scratch);
    }
}
