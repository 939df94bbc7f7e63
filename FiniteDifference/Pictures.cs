using System.Numerics;
using PieGain.FiniteDifference.Norm;
using PieGain.FiniteDifference.Scheme;

namespace PieGain.FiniteDifference;

/// <summary>The frequency response and the worst-case state of one grid, for reports.</summary>
internal static class Pictures
{
    private const int CurvePoints = 160;

    public static GainEstimate AddTo(GainEstimate estimate, UnitModel model, GridSystem grid, List<ResponsePoint> peaks)
    {
        var (norm, peak) = (new GridNorm(grid), peaks[0]);
        norm.Basis.Expand(new(grid, 0), 12);
        norm.Follow(peaks);

        // The curve runs from below the slowest pole to well above the peak and the model's own rates.
        var corner = Math.Min(norm.Basis.Model.DistanceToPole(0), 1);
        var middle = peak.Frequency is > 0 and < double.PositiveInfinity ? peak.Frequency : corner;
        var (low, high) = (Math.Min(corner, middle) / 30, 30 * Math.Max(middle, Math.Min(1, 30 * corner)));
        for (var frequency = high; frequency > 30 * low; frequency /= 2.5)
        {
            norm.Basis.Expand(new(grid, new(0, frequency)), 3);
        }

        var reduced = norm.Basis.Model;
        List<double> frequencies = [0, .. Enumerable.Range(0, CurvePoints).Select(k => low * Math.Pow(high / low, k / (CurvePoints - 1.0))), .. peaks.Select(p => p.Frequency).Where(double.IsFinite)];
        foreach (var pole in reduced.Poles.Where(pole => pole.Imaginary < high && pole.Imaginary > -5 * pole.Real && pole.Real < 0))
        {
            frequencies.AddRange(Enumerable.Range(-4, 9).Select(k => pole.Imaginary + (k * pole.Real / 2)));
        }

        // The grid's peak is moved onto the extrapolated one by a change of 1/gain², which leaves the far flanks as they are.
        var value = estimate.Value!.Value;
        var stretch = middle == peak.Frequency && estimate.PeakFrequency / middle is { } unit && Math.Abs((unit / model.RateUnit) - 1) < 0.2 ? unit : model.RateUnit;
        double Adjusted(double gain) => value > 0 && gain > 0 ? value / Math.Sqrt(1 + Math.Max(0, Math.Pow(value / gain, 2) - Math.Pow(value / peak.Gain, 2))) : 0;
        return estimate with
        {
            Response = [.. frequencies.Distinct().Order().Select(f => new ResponsePoint(f * stretch, Adjusted(reduced.Gain(f))))],
            WorstCase = WorstCase(model, grid, norm.Basis, double.IsFinite(peak.Frequency) ? peak.Frequency : high),
        };
    }

    // Re(e^(iθ) x) is longest where e^(2iθ) Σx² is positive. Its sign is chosen to make the first state mostly positive.
    private static ImmutableArray<StateField> WorstCase(UnitModel model, GridSystem grid, KrylovBasis basis, double frequency)
    {
        var state = grid.Respond(new(0, frequency), basis.Input(basis.Model.Direction(frequency).Input));
        var turn = Complex.FromPolarCoordinates(1, -state.Aggregate(Complex.Zero, (sum, x) => sum + (x * x)).Phase / 2);
        var (n, values) = (grid.N, Array.ConvertAll(state, x => (turn * x).Real));
        var sign = values.Take(n * n).Sum() < 0 ? -1 : 1;
        var (alongX, alongY) = (grid.X.Resampling(), grid.Y.Resampling());
        double At(int index, Stencil x, Stencil y) =>
            Enumerable.Range(0, 4).Sum(k => x.Weights[k % 2] * y.Weights[k / 2] * values[(index * n * n) + x.First + (k % 2) + (n * (y.First + (k / 2)))]);
        return [.. model.Source.States.Select((equation, index) =>
            new StateField(equation.Name, n, [.. Enumerable.Range(0, n * n).Select(cell => sign * model.StateUnits[index] * At(index, alongX[cell % n], alongY[cell / n]))]))];
    }
}
