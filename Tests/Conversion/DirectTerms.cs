using PieGain.Conversion;
using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Tests.Conversion;

/// <summary>A model's own operators on polynomials, by plain differentiation and integration: no PI operator is involved.</summary>
internal static class DirectTerms
{
    public static Polynomial Sum(PdeModel model, IEnumerable<Term> terms, IReadOnlyList<Polynomial> states, IReadOnlyList<Polynomial> inputs) => terms.Aggregate(Polynomial.Zero, (sum, term) =>
    {
        var value = term.Weight * Derivative(Derivative((term.Kind == SignalKind.State ? states : inputs)[term.Index], Variable.X, term.XOrder), Variable.Y, term.YOrder);
        return sum + (term.Coefficient * At(At(value, Variable.X, model.Domain.X, term.XPlace), Variable.Y, model.Domain.Y, term.YPlace));
    });

    /// <summary>𝒟u for one state.</summary>
    public static Polynomial Fundamental(Rectangle domain, StateOrder order, Polynomial u) =>
        Along(Along(u, Variable.X, domain.X, order.X, order.MeanX), Variable.Y, domain.Y, order.Y, order.MeanY);

    public static Polynomial Derivative(Polynomial p, Variable variable, int order) => order == 0 ? p : Derivative(p.Derivative(variable), variable, order - 1);

    public static Polynomial At(Polynomial p, Variable variable, Interval interval, Place place) => place switch
    {
        Place.Free => p,
        Place.Integrated => p.Integral(variable, interval.Lower, interval.Upper),
        _ => p.Substitute(variable, place == Place.Lower ? interval.Lower : interval.Upper),
    };

    public static Polynomial[] Entries(this PolynomialVector vector) => [.. Enumerable.Range(0, vector.Space.Count).Select(i => vector[i])];

    private static Polynomial Along(Polynomial u, Variable variable, Interval interval, int order, bool mean) =>
        Derivative(u, variable, order) + (mean ? At(u, variable, interval, Place.Integrated) / interval.Length : Polynomial.Zero);
}
