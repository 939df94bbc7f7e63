using PieGain.Pde;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>Σ Weights[k] · u[First + k], along one axis.</summary>
internal sealed record Stencil(int First, double[] Weights)
{
    public double this[int cell] => cell >= First && cell < First + Weights.Length ? Weights[cell - First] : 0;
}

/// <summary>Cells 0 to N − 1 on [−½, ½], with a ghost cell at −1 and at N.</summary>
internal sealed class GridAxis
{
    private readonly double[] _centres;
    private readonly double[] _widths;
    private readonly Stencil?[] _derivatives;

    /// <param name="grading">β in the map tanh(2βξ) / (2 tanh β) from uniform cells; 0 leaves them uniform.</param>
    public GridAxis(int n, double grading)
    {
        double Map(double cell) => grading == 0 ? (cell / n) - 0.5 : Math.Tanh(2 * grading * ((cell / n) - 0.5)) / (2 * Math.Tanh(grading));
        (N, _centres, _widths, _derivatives) = (n, new double[n + 2], new double[n + 2], new Stencil?[3 * (n + 2)]);
        for (var i = -1; i <= n; i++)
        {
            (_centres[i + 1], _widths[i + 1]) = (Map(i + 0.5), Map(i + 1) - Map(i));
        }
    }

    public int N { get; }

    public double Centre(int cell) => _centres[cell + 1];

    public double Width(int cell) => _widths[cell + 1];

    /// <summary>The central difference at a cell; at a ghost cell, a one-sided one.</summary>
    public Stencil Derivative(int cell, int order) => _derivatives[(3 * (cell + 1)) + order] ??= order switch
    {
        0 => new(cell, [1]),
        1 when cell >= 0 && cell < N && 1 / (Centre(cell + 1) - Centre(cell - 1)) is var slope => new(cell - 1, [-slope, 0, slope]),
        _ => Lagrange(Math.Clamp(cell - 1, -1, N - 2), 3, Centre(cell), order),
    };

    /// <summary>A value or derivative on an edge, to second order. The first two use only the ghost cell and its mirror image.</summary>
    public Stencil Trace(Place edge, int order)
    {
        var count = order == 2 ? 4 : 2;
        return edge == Place.Lower ? Lagrange(-1, count, -0.5, order) : Lagrange(N + 1 - count, count, 0.5, order);
    }

    /// <summary>A ghost cell's value from the nearest cells.</summary>
    public Stencil Extrapolation(Place edge, int cells)
    {
        var count = Math.Min(cells, N);
        return edge == Place.Lower ? Lagrange(0, count, Centre(-1), 0) : Lagrange(N - count, count, Centre(N), 0);
    }

    /// <summary>Linear interpolation from these cells to N uniform ones.</summary>
    public Stencil[] Resampling() =>
        [.. Enumerable.Range(0, N).Select(cell => ((cell + 0.5) / N) - 0.5).Select(at => Lagrange(Math.Clamp(_centres.Count(centre => centre <= at) - 2, 0, N - 2), 2, at, 0))];

    public int Ghost(Place edge) => edge == Place.Lower ? -1 : N;

    /// <summary>A row of −δᵀδ / (16 h), with δ the second difference of the cells: it damps a sawtooth at the rate 1/h and a smooth wave by O(h³).</summary>
    public Stencil Dissipation(int cell)
    {
        var first = Math.Max(0, cell - 2);
        var weights = new double[Math.Min(N - 1, cell + 2) - first + 1];
        for (var middle = Math.Max(1, cell - 1); middle <= Math.Min(N - 2, cell + 1); middle++)
        {
            for (var other = middle - 1; other <= middle + 1; other++)
            {
                weights[other - first] -= (cell == middle ? -2 : 1) * (other == middle ? -2 : 1) / (16 * Width(cell));
            }
        }

        return new(first, weights);
    }

    // Each weight is a derivative of a Lagrange polynomial, whose Taylor coefficients are built factor by factor.
    private Stencil Lagrange(int first, int count, double at, int order)
    {
        var weights = new double[count];
        for (var k = 0; k < count; k++)
        {
            var (value, slope, curvature) = (1.0, 0.0, 0.0);
            for (var other = 0; other < count; other++)
            {
                if (other != k)
                {
                    var (offset, gap) = (at - Centre(first + other), Centre(first + k) - Centre(first + other));
                    (value, slope, curvature) = (value * offset / gap, ((slope * offset) + value) / gap, ((curvature * offset) + (2 * slope)) / gap);
                }
            }

            weights[k] = order switch { 0 => value, 1 => slope, _ => curvature };
        }

        return new(first, weights);
    }
}
