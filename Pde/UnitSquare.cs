using PieGain.PiAlgebra;

namespace PieGain.Pde;

/// <summary>The change of variables x → a + (b − a) x, y → c + (d − c) y. It keeps time and every output, and divides each ‖·‖² over the rectangle by its area.</summary>
internal static class UnitSquare
{
    public static PdeModel OnUnitSquare(this PdeModel model)
    {
        var (x, y) = model.Domain;
        Polynomial Moved(Polynomial p) => p.Substitute(Variable.X, x.Lower + (Polynomial.X * x.Length)).Substitute(Variable.Y, y.Lower + (Polynomial.Y * y.Length));
        Rational Stretch(Interval axis, Place place, int order) => axis.Length.Pow((place == Place.Integrated ? 1 : 0) - order);
        ImmutableArray<Term> Map(ImmutableArray<Term> terms) =>
            [.. terms.Select(t => t with { Coefficient = Moved(t.Coefficient) * (Stretch(x, t.XPlace, t.XOrder) * Stretch(y, t.YPlace, t.YOrder)), Weight = Moved(t.Weight) })];
        return model with
        {
            Domain = Rectangle.UnitSquare,
            States = [.. model.States.Select(e => e with { Terms = Map(e.Terms) })],
            Outputs = [.. model.Outputs.Select(e => e with { Terms = Map(e.Terms) })],
            Conditions = [.. model.Conditions.Select(c => c with { Terms = Map(c.Terms) })],
        };
    }
}
