using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>A model's own operators on polynomials, by plain differentiation and integration. It shares no rule with the algebra, so it can check a PIE.</summary>
internal static class DirectTerms
{
    public static Polynomial Sum(PdeModel model, IEnumerable<Term> terms, IReadOnlyList<Polynomial> states, IReadOnlyList<Polynomial> inputs) => terms.Aggregate(Polynomial.Zero, (sum, term) =>
    {
        var signal = (term.Kind == SignalKind.State ? states : inputs)[term.Index];
        if (signal.IsZero)
        {
            return sum;
        }

        var value = term.Weight * Derivative(Derivative(signal, Variable.X, term.XOrder), Variable.Y, term.YOrder);
        return sum + (term.Coefficient * At(At(value, Variable.X, model.Domain.X, term.XPlace), Variable.Y, model.Domain.Y, term.YPlace));
    });

    /// <summary>𝒟u for one state.</summary>
    public static Polynomial Fundamental(Rectangle domain, StateOrder order, Polynomial u) =>
        Along(Along(u, Variable.X, domain.X, order.X, order.MeanX), Variable.Y, domain.Y, order.Y, order.MeanY);

    /// <summary>
    /// A pair (u, w) that meets the conditions, found by linear algebra alone: a mixture of a basis of all such pairs
    /// of this degree in x and in y. The dimension is that basis's size.
    /// </summary>
    public static (Polynomial[] States, Polynomial[] Inputs, int Dimension) Admissible(PdeModel model, IReadOnlyList<BoundaryCondition> conditions, int degree)
    {
        int states = model.States.Length, signals = states + model.Inputs.Length;
        var unknowns = (from signal in Enumerable.Range(0, signals)
                        let count = signal < states || model.Inputs[signal - states].IsDistributed ? degree + 1 : 1
                        from i in Enumerable.Range(0, count)
                        from j in Enumerable.Range(0, count)
                        select (Signal: signal, Monomial: new Monomial(i, j))).ToList();
        Dictionary<(int Condition, Monomial Monomial), int> rows = [];
        List<(int Row, int Column, Rational Value)> entries = [];
        foreach (var (column, unknown) in unknowns.Index())
        {
            Polynomial[] unit = [.. Enumerable.Range(0, signals).Select(signal => signal == unknown.Signal ? Polynomial.Term(1, unknown.Monomial) : Polynomial.Zero)];
            Polynomial[] u = unit[..states], w = unit[states..];
            foreach (var (k, condition) in conditions.Index())
            {
                foreach (var (monomial, value) in Sum(model, condition.Terms, u, w).Terms)
                {
                    rows.TryAdd((k, monomial), rows.Count);
                    entries.Add((rows[(k, monomial)], column, value));
                }
            }
        }

        var matrix = new Rational[rows.Count, unknowns.Count];
        entries.ForEach(entry => matrix[entry.Row, entry.Column] = entry.Value);
        var reduction = new RowReduction(matrix);
        var basis = reduction.FreeColumns.Select(reduction.NullVector).ToList();
        var mixture = basis.SelectMany((vector, k) => unknowns.Zip(vector).Where(t => !t.Second.IsZero).Select(t => (t.First.Signal, Term: (t.First.Monomial, t.Second * ((k * k) + 1)))))
            .ToLookup(t => t.Signal, t => t.Term);
        Polynomial[] all = [.. Enumerable.Range(0, signals).Select(signal => Polynomial.Sum(mixture[signal]))];
        return (all[..states], all[states..], basis.Count);
    }

    private static Polynomial Derivative(Polynomial p, Variable variable, int order) => order == 0 ? p : Derivative(p.Derivative(variable), variable, order - 1);

    private static Polynomial At(Polynomial p, Variable variable, Interval interval, Place place) => place switch
    {
        Place.Free => p,
        Place.Integrated => p.Integral(variable, interval.Lower, interval.Upper),
        _ => p.Substitute(variable, place == Place.Lower ? interval.Lower : interval.Upper),
    };

    private static Polynomial Along(Polynomial u, Variable variable, Interval interval, int order, bool mean) =>
        Derivative(u, variable, order) + (mean ? At(u, variable, interval, Place.Integrated) / interval.Length : Polynomial.Zero);
}
