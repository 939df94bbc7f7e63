using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.Search;

/// <summary>
/// Orders of magnitude, read off the coefficients, that make a program look the same in any units. A state with rate r, amplitude U
/// for a unit input, and effect Y of a unit forcing on the output is dissipated with a weight near r Y / U. Only the solver sees them.
/// </summary>
internal sealed class Scales
{
    private readonly PdeModel _model;
    private readonly double _area;
    private readonly double[] _rates, _weights;

    public Scales(PdeModel model, Claim claim, double area)
    {
        (_model, _area) = (model, area);
        int n = model.States.Length;
        var coupling = model.States.Select(state => Enumerable.Range(0, n).Select(j => StateSize(state.Terms, j)).ToArray()).ToArray();
        _rates = Rates(coupling);
        var forcing = model.States.Select(state => InputSize(state.Terms)).ToArray();
        var reading = Enumerable.Range(0, n).Select(j => model.Outputs.Sum(output => StateSize(output.Terms, j))).ToArray();
        foreach (var terms in model.Conditions.Select(condition => condition.Terms))
        {
            // A condition ties each of its states to the rest of it, at that state's own rate.
            foreach (int i in Enumerable.Range(0, n).Where(i => StateSize(terms, i) > 0))
            {
                double pull = _rates[i] / StateSize(terms, i);
                forcing[i] += pull * InputSize(terms);
                coupling[i] = [.. coupling[i].Select((size, j) => Math.Max(size, pull * StateSize(terms, j)))];
            }
        }

        if (claim == Claim.Decay)
        {
            (forcing, reading) = (new double[n], new double[n]);
        }

        double[] amplitude = Spread(forcing, (i, j) => coupling[i][j]), effect = Spread(reading, (i, j) => coupling[j][i]);
        double gain = amplitude.Zip(reading, (u, c) => u * c).Max() + model.Outputs.Sum(output => InputSize(output.Terms));
        Gain = gain > 0 && claim == Claim.Gain ? gain : 1;

        // A state that no input reaches, or no output sees, gets a made-up one that gives it the same gain.
        while (Enumerable.Range(0, n).Where(i => amplitude[i] * effect[i] == 0).OrderBy(i => amplitude[i] + effect[i] == 0).FirstOrDefault(-1) is >= 0 and var open)
        {
            if (amplitude[open] == 0)
            {
                forcing[open] = effect[open] > 0 ? Gain / effect[open] : _rates[open];
                amplitude = Spread(forcing, (i, j) => coupling[i][j]);
            }
            else
            {
                reading[open] = Gain / amplitude[open];
                effect = Spread(reading, (i, j) => coupling[j][i]);
            }

            if (!amplitude.Concat(effect).All(value => value is 0 or (> 1e-140 and < 1e140)) || amplitude[open] + effect[open] == 0)
            {
                break;
            }
        }

        _weights = [.. Enumerable.Range(0, n).Select(i => _rates[i] * effect[i] / amplitude[i])];
    }

    /// <summary>A first guess at the gain.</summary>
    public double Gain { get; }

    /// <summary>A first guess at the decay rate.</summary>
    public double Rate => _rates.Min();

    /// <summary>Whether floating point can hold the program.</summary>
    public bool AreUsable => _weights.Concat(_rates).Append(Gain).All(value => value is > 1e-140 and < 1e140);

    /// <summary>The likely coefficient of an atom's square in −Q, if the gain is about this.</summary>
    public double Dissipated(Atom atom, double gain)
    {
        if (atom.Signal != Signal.State)
        {
            return atom.Signal == Signal.Input && _model.Inputs[atom.Index].IsDistributed ? gain * _area : gain;
        }

        // A resonance raises the amplitudes with the gain, and a cancellation lowers the gain alone. Either way less is dissipated.
        double weight = _weights[atom.Index] * Math.Min(gain / Gain, Gain / gain);
        double alongX = SecondOrderSize(atom.Index, t => t.XOrder), alongY = SecondOrderSize(atom.Index, t => t.YOrder);
        double Share(int order, double along) => order == 0 ? 1 : along / (alongX + alongY) / (Math.PI * Math.PI);
        return weight * Share(atom.Dx, alongX) * Share(atom.Dy, alongY);
    }

    /// <summary>Whether one axis has over a hundred times the other's diffusion, on the unit square.</summary>
    public bool DiffusesAlongOneAxis(int state) => SecondOrderSize(state, t => t.XOrder) / SecondOrderSize(state, t => t.YOrder) is > 100 or < 0.01;

    /// <summary>The likely coefficient of a storage atom's square in V.</summary>
    public double Stored(Atom atom, double gain) => Dissipated(atom, gain) / _rates[atom.Index];

    /// <summary>Each state's own rate, or that of the fastest loop through other states, which is a wave's frequency.</summary>
    private static double[] Rates(double[][] coupling)
    {
        var rates = coupling.Select((row, i) => row[i]).ToArray();
        var steps = coupling.Select((row, i) => row.Select((size, j) => i == j ? double.NegativeInfinity : Math.Log(size)).ToArray()).ToArray();
        for (int i = 0; i < rates.Length; i++)
        {
            var paths = steps[i];
            for (int length = 2; length <= rates.Length && double.IsNegativeInfinity(paths[i]); length++)
            {
                paths = [.. Enumerable.Range(0, rates.Length).Select(j => paths.Select((path, k) => path + steps[k][j]).Max())];
                rates[i] = Math.Max(rates[i], Math.Exp(paths[i] / length));
            }
        }

        return [.. rates.Select(rate => rate > 0 ? rate : rates.Max() > 0 ? rates.Max() : 1)];
    }

    private static double Size(Term term) => Size(term.Coefficient) * Size(term.Weight) * Math.Pow(Math.PI, term.XOrder + term.YOrder);

    /// <summary>The L2 norm on the unit square.</summary>
    private static double Size(Polynomial p) => p.IsConstant ? Math.Abs(p.ConstantTerm.ToDouble())
        : Math.Sqrt((p * p).Terms.Aggregate(Rational.Zero, (sum, t) => sum + (t.Value / ((t.Key.X + 1) * (t.Key.Y + 1)))).ToDouble());

    private static double StateSize(ImmutableArray<Term> terms, int state) => terms.Where(t => t.Kind == SignalKind.State && t.Index == state).Sum(Size);

    private double InputSize(ImmutableArray<Term> terms) => terms.Where(t => t.Kind == SignalKind.Input).Sum(t => Size(t) / (_model.Inputs[t.Index].IsDistributed ? Math.Sqrt(_area) : 1));

    /// <summary>How much a state is differentiated twice, along one axis, as a share of each rate that does so.</summary>
    private double SecondOrderSize(int state, Func<Term, int> order) => _model.States.Sum(equation => equation.Terms
        .Where(t => t.Kind == SignalKind.State && t.Index == state && t.XOrder + t.YOrder > 1).Sum(t => order(t) * Size(t) / StateSize(equation.Terms, state)));

    /// <summary>The size that each state gets from its strongest path to a source.</summary>
    private double[] Spread(double[] sources, Func<int, int, double> link)
    {
        var sizes = new double[sources.Length];
        foreach (var _ in sources)
        {
            sizes = [.. sources.Select((source, i) => sizes.Select((size, j) => i == j ? source : link(i, j) * size).Max() / _rates[i])];
        }

        return sizes;
    }
}
