using System.Numerics;
using PieGain.FiniteDifference.Scheme;
using PieGain.PiAlgebra;

namespace PieGain.FiniteDifference.Modes;

/// <summary>A plane wave that grows faster than somewhat longer ones, with its wave number along each axis.</summary>
internal sealed record Crest(double Kx, double Ky, Complex Rate);

/// <summary>
/// The rates of plane waves e^(i k·x) with the coefficients frozen at a few points. They show a problem to be ill posed,
/// and tell how fine a grid must be, and where its spectrum must be searched, to see a mode of high wave number.
/// </summary>
internal sealed class Symbol
{
    private const int Steps = 48;
    private readonly UnitModel _model;
    private readonly List<Ray> _rays = [];

    public Symbol(UnitModel model, CancellationToken cancellation)
    {
        _model = model;
        var skew = Math.Sqrt(Stiffness(Axis.X) / Stiffness(Axis.Y)) is var ratio && double.IsNormal(ratio) ? ratio : 1;
        foreach (var x in Points(Variable.X))
        {
            foreach (var y in Points(Variable.Y))
            {
                for (var turn = 0; turn < 8; turn++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var (kx, ky) = (double.CosPi(turn / 8.0), skew * double.SinPi(turn / 8.0));
                    var ray = new Ray(x, y, kx / double.Hypot(kx, ky), ky / double.Hypot(kx, ky), new double[Steps]);
                    for (var step = 0; step < Steps; step++)
                    {
                        // A real part that is lost in rounding is taken to be that of the wave before.
                        ray.Growth[step] = Wave(ray, step).Rate.Real is var growth && (growth != 0 || step == 0) ? growth : ray.Growth[step - 1];
                    }

                    _rays.Add(ray);
                }
            }
        }
    }

    /// <summary>Whether ever shorter waves grow ever faster.</summary>
    public bool IsIllPosed => _rays.Exists(ray => ray.Growth[^9] > 0 && ray.Growth[^5] > 1.3 * ray.Growth[^9] && ray.Growth[^1] > 1.3 * ray.Growth[^5]);

    /// <summary>The crests whose growth is above a level, fastest first. A rise that never ends is taken where it is halfway above the level.</summary>
    public List<Crest> Crests(double level)
    {
        List<Crest> crests = [];
        foreach (var ray in _rays)
        {
            var (growth, valley) = (ray.Growth, 0);
            for (var step = 1; step < Steps; step++)
            {
                valley = growth[step] < growth[step - 1] ? step : valley;
                var isLast = step == Steps - 1;
                if (growth[step] - growth[valley] > 1e-6 * (1 + Math.Abs(growth[step])) && (isLast || growth[step + 1] < growth[step]))
                {
                    var top = isLast ? step : Dense.Maximise(at => Wave(ray, at).Rate.Real, step - 1, step + 1, 12);
                    var height = isLast ? growth[step] : Wave(ray, top).Rate.Real;
                    var isPlateau = isLast || growth[Math.Min(step + 3, Steps - 1)] > height - (1e-3 * Math.Abs(height));
                    var halfway = Array.FindIndex(growth, valley, rate => rate >= (height + Math.Max(level, growth[valley])) / 2);
                    if (height > level)
                    {
                        crests.Add(Wave(ray, isPlateau && halfway >= 0 ? halfway : top));
                    }
                }
            }
        }

        return [.. crests.OrderByDescending(crest => crest.Rate.Real)];
    }

    private double[] Points(Variable variable) =>
        _model.Rates.Any(terms => terms.Any(t => t.IsLocal && t.Exact.Coefficient.Degree(variable) > 0)) ? [-0.49, 0, 0.49] : [0];

    private double Stiffness(Axis axis) => _model.Rates.Sum(terms => terms.Where(t => t.IsLocal && t.Order(axis) == 2).Sum(t => t.Size));

    // The wave number rises from 1 by a factor 2^0.4 a step. A real part that is only rounding is made 0.
    private Crest Wave(Ray ray, double step)
    {
        var (n, k) = (_model.StateCount, Math.Pow(2, 0.4 * step));
        var matrix = new Complex[n * n];
        static Complex Power(double k, int order) => order switch { 0 => 1, 1 => new Complex(0, k), _ => -k * k };
        for (var state = 0; state < n; state++)
        {
            foreach (var term in _model.Rates[state])
            {
                if (term.IsLocal)
                {
                    matrix[state + (n * term.Index)] += term.Coefficient(ray.X, ray.Y) * Power(k * ray.Kx, term.Exact.XOrder) * Power(k * ray.Ky, term.Exact.YOrder);
                }
            }
        }

        var (fastest, radius) = (new Complex(double.NegativeInfinity, 0), 0.0);
        foreach (var rate in n == 1 ? matrix : Dense.Eigenvalues(Dense.RealForm(matrix, n), 2 * n))
        {
            (fastest, radius) = (rate.Real > fastest.Real ? rate : fastest, Math.Max(radius, rate.Magnitude));
        }

        var isRounding = Math.Abs(fastest.Real) < (1e-14 * radius) + (1e-7 * Math.Abs(fastest.Imaginary));
        return new(k * ray.Kx, k * ray.Ky, new(isRounding ? 0 : fastest.Real, Math.Abs(fastest.Imaginary)));
    }

    private sealed record Ray(double X, double Y, double Kx, double Ky, double[] Growth);
}
