namespace PieGain.FiniteDifference.Scheme;

/// <summary>Chooses units of time and of each state, as powers of two, so that the user's own units do not matter.</summary>
internal static class Units
{
    /// <summary>
    /// The unit of rate is the spectral radius of the terms' sizes. The states' units make the signals within each equation
    /// as alike in size as they can be, by least squares on the logarithms; all inputs count as one signal.
    /// </summary>
    public static (double Rate, double[] States) Choose(GridTerm[][] rates, GridTerm[][] others)
    {
        var count = rates.Length;
        var sizes = rates.Concat(others).Select(terms => Sizes(terms, count)).ToArray();
        var coupling = new double[count * count];
        for (var i = 0; i < count; i++)
        {
            Array.Copy(sizes[i], 0, coupling, count * i, count);
        }

        var radius = count == 1 ? coupling[0] : Dense.Eigenvalues(coupling, count).Max(value => value.Magnitude);
        var rate = radius > 0 ? PowerOfTwo(Math.Log2(radius)) : 1;
        for (var i = 0; i < count; i++)
        {
            sizes[i][i] = rate;
        }

        var logs = new double[count + 1];
        for (var sweep = 0; sweep < 40 * (count - 1) * count; sweep++)
        {
            var (excess, rows) = (new double[count + 1], new int[count + 1]);
            foreach (var row in sizes)
            {
                var present = Enumerable.Range(0, count + 1).Where(j => row[j] > 0).ToList();
                var mean = present.Sum(j => Math.Log2(row[j]) + logs[j]) / present.Count;
                present.ForEach(j => (excess[j], rows[j]) = (excess[j] + Math.Log2(row[j]) + logs[j] - mean, rows[j] + 1));
            }

            for (var j = 0; j <= count; j++)
            {
                logs[j] -= excess[j] / Math.Max(1, rows[j]);
            }
        }

        var units = new double[count];
        for (var i = 0; i < count; i++)
        {
            units[i] = PowerOfTwo(logs[i] - logs[0]);
        }

        return (rate, units);
    }

    private static double[] Sizes(GridTerm[] terms, int states)
    {
        var sizes = new double[states + 1];
        foreach (var term in terms)
        {
            sizes[term.IsState ? term.Index : states] += term.Size is > 1e-100 and < 1e100 ? term.WaveSize : throw NoEstimateException.OutOfRange();
        }

        return sizes;
    }

    private static double PowerOfTwo(double log) => Math.Abs(log) < 400 ? Math.ScaleB(1, (int)Math.Round(log)) : throw NoEstimateException.OutOfRange();
}
