using PieGain.Lpi.Search;
using PieGain.PiAlgebra;

namespace PieGain.Lpi.LegendreCone;

/// <summary>A basis of the local solutions whose Bernstein coefficients are orthonormal in the atoms' scales. The exact basis is too skew for a solver.</summary>
internal sealed class LocalModes
{
    private readonly LocalMatch _match;
    private readonly double[][] _coefficients;
    private readonly double[] _norms;

    public LocalModes(LocalMatch match, Func<Unknown, double> unit)
    {
        _match = match;
        var numbers = match.Unknowns.Select((unknown, k) => ((unknown.IsStored, unknown.Pair, unknown.Power), k)).ToDictionary();
        double[] Dense(Sparse solution) => [.. Enumerable.Range(0, match.Unknowns.Length).Select(k => solution.GetValueOrDefault(k).ToDouble())];
        double[] Bernstein(Sparse solution)
        {
            Sparse sum = [];
            foreach (var (k, value) in solution)
            {
                var (isStored, region, pair, power, _) = match.Unknowns[k];
                sum.Accumulate(region.Powers.Select(at => KeyValuePair.Create(numbers[(isStored, pair, at)], region.Bernstein(power, at))), value);
            }

            return [.. Dense(sum).Select((value, k) => value == 0 ? 0 : value / unit(match.Unknowns[k]))];
        }

        var images = match.Solutions.Select(Bernstein).ToList();
        (Factors, _norms, _coefficients) = (Vectors.Orthonormalising(images), [.. images.Select(Vectors.Norm)], [.. match.Solutions.Select(Dense)]);
    }

    /// <summary>Each mode as a combination of the solutions.</summary>
    public double[][] Factors { get; }

    /// <summary>stored · p + dissipated · S of one mode.</summary>
    public Densities Densities(int mode, double stored, double dissipated)
    {
        Densities densities = [];
        foreach (var (unknown, coefficient) in _match.Unknowns.Zip(Vectors.Combine(Factors[mode], _coefficients)))
        {
            if (coefficient * (unknown.IsStored ? stored : dissipated) is not 0 and var value)
            {
                densities.TryAdd(unknown.Pair, []);
                densities[unknown.Pair][unknown.Power] = densities[unknown.Pair].GetValueOrDefault(unknown.Power) + value;
            }
        }

        return densities;
    }

    /// <summary>The exact solution near a combination of the modes. Rounding its entries instead would leave the space.</summary>
    public Sparse Round(double[] values) =>
        _match.Combine(Vectors.Combine(values, Factors).Select((value, k) => (k, Rounding.Dyadic(value, 1 / _norms[k]))).ToDictionary());
}
