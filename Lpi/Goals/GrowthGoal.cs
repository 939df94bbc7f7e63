using MathNet.Numerics.LinearAlgebra;
using PieGain.Lpi.LegendreCone;
using PieGain.Lpi.LegendreCone.Local;
using PieGain.Lpi.LegendreCone.Programs;
using PieGain.Lpi.Search;

namespace PieGain.Lpi.Goals;

/// <summary>
/// dV/dt ≤ 2αV, with V negative somewhere. The program asks only for the first: a V that meets it strictly is negative on every
/// mode that grows faster than α. So the start is sought afterwards.
/// </summary>
internal sealed record GrowthGoal(double Level) : RateGoal(Level)
{
    /// <summary>
    /// The start is sought among polynomials of at most this degree on a plate, and of any that the rung has on a line.
    /// </summary>
    private const int HighestDegreeOnPlate = 9;

    public override Rational StorageFactor => 2 * Rate;

    public override bool NeedsPositiveStorage => false;

    public override double? Value(LegendreProgram program, IReadOnlyList<double> values)
    {
        if (base.Value(program, values) is not { } level)
        {
            return null;
        }

        return Start(program, values) is null ? null : level;
    }

    public override Piece Round(LegendreProgram program, IReadOnlyList<double> values)
    {
        GrowthRate claim = new(Rate, Start(program, values) ?? []);
        return new(program.Rung.Problem.Box, claim, program.Argument(values, 0));
    }

    /// <summary>The polynomial v at which V is most negative for its norm, if it is negative at any.</summary>
    private static ImmutableArray<Polynomial>? Start(LegendreProgram program, IReadOnlyList<double> values)
    {
        var form = program.Forms[Side.OfStorage];
        var places = Places(form.Frame).ToList();
        var points = Points(form.Frame, places);

        // V's matrix on an orthonormal basis of those polynomials.
        var whitening = Floats.Whitening(points);
        var basis = Dense.Multiply(whitening, points);
        var storage = Dense.Congruent(basis, form.Wide.At(values));
        if (!Array.TrueForAll(storage.Data, double.IsFinite))
        {
            return null;
        }

        var symmetric = Matrix<double>.Build.Dense(storage.Rows, storage.Rows, (i, j) => storage[Math.Min(i, j), Math.Max(i, j)]);
        var spectrum = symmetric.Evd(Symmetricity.Symmetric);
        if (spectrum.EigenValues[0].Real > -program.Margin)
        {
            return null;
        }

        var coefficients = whitening.TransposedTimes(spectrum.EigenVectors.Column(0).ToArray());
        var start = Enumerable.Repeat(Polynomial.Zero, form.Frame.Setting.Space.Count).ToArray();
        foreach (var (k, (column, place)) in places.Index())
        {
            double size = Vectors.Norm(points.Row(k).ToArray());
            if (size > 0)
            {
                var alongX = Bernstein.LegendrePolynomial(place.X, Variable.X);
                var alongY = Bernstein.LegendrePolynomial(place.Y, Variable.Y);
                start[column] += alongX * alongY * Rounding.Dyadic(coefficients[k], 1 / size, bits: 30);
            }
        }

        return [.. start];
    }

    /// <summary>
    /// For each place, a row: the point of the frame at which that entry of v is P_i P_j and the others are zero.
    /// </summary>
    private static DenseMatrix Points(Frame frame, List<(int Column, Degrees Place)> places)
    {
        var kernels = frame.Bounded.Span.Basis.Select(frame.Setting.Kernel).ToList();
        List<double[]> points = [];
        foreach (var (column, place) in places)
        {
            // A functional's value there is its kernel's coefficient times ‖P_i P_j‖².
            int key = LegendreBasis.Coordinate(column, place.X, place.Y);
            double inverseSquare = Math.Pow(Frame.InverseNorm(place), 2);
            double[] values = [.. kernels.Select(kernel => kernel.GetValueOrDefault(key).ToDouble() / inverseSquare)];
            points.Add(frame.Point(values));
        }

        return Floats.OfRows(points, frame.Width);
    }

    /// <summary>
    /// The Legendre polynomials in each entry of v whose states lie in the heads, so that the heads give V exactly there.
    /// </summary>
    private static IEnumerable<(int Column, Degrees Place)> Places(Frame frame)
    {
        var (setting, regions) = (frame.Setting, frame.Bounded.Side.Regions);
        int Degree(Axis axis, Component extent)
        {
            int reach = regions.Select(region => region.Reach.Along(axis)).DefaultIfEmpty().Max();
            int head = frame.Bounded.Degrees.Along(axis) - reach;
            int highestOrder = setting.Pie.Orders.Max(order => order.Along(axis));
            int degree = Math.Max(0, head - highestOrder);
            return extent == Component.L2XY ? Math.Min(degree, HighestDegreeOnPlate) : degree;
        }

        return from column in Enumerable.Range(0, setting.Space.Count)
               let extent = setting.Space[column]
               from place in Bernstein.Places(new Degrees(Degree(Axis.X, extent), Degree(Axis.Y, extent)).On(extent))
               select (column, place);
    }
}
