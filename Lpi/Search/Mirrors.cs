using PieGain.Conversion;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.Search;

/// <summary>
/// The reflections x → 1 − x and y → 1 − y that leave a model as it is. The mean of a storage and its mirror image proves what the storage does,
/// so the search loses nothing by leaving out every variable that is odd, and each mirror halves the program.
/// </summary>
internal sealed class Mirrors(Pie pie, Claim claim)
{
    public ImmutableArray<Axis> Axes { get; } = [.. new[] { Axis.X, Axis.Y }.Where(axis => Keeps(pie, claim, axis))];

    /// <summary>One bit for each mirror, set where a function of these degrees, or a derivative of these orders, changes sign.</summary>
    public int Parity(int x, int y) => (Axes.Contains(Axis.X) ? x % 2 : 0) + (Axes.Contains(Axis.Y) ? 2 * (y % 2) : 0);

    /// <summary>The mirror image of the coefficient of a derivative of these orders.</summary>
    public static Polynomial Image(Polynomial p, Axis axis, int xOrder, int yOrder) =>
        p.Substitute(axis.Coordinate(), 1 - Polynomial.Of(axis.Coordinate())) * ((axis == Axis.X ? xOrder : yOrder) % 2 == 0 ? 1 : -1);

    private static bool Keeps(Pie pie, Claim claim, Axis axis)
    {
        static Place Opposite(Place place) => place == Place.Lower ? Place.Upper : place == Place.Upper ? Place.Lower : place;
        Term Mirrored(Term t) => t with
        {
            XPlace = axis == Axis.X ? Opposite(t.XPlace) : t.XPlace,
            YPlace = axis == Axis.Y ? Opposite(t.YPlace) : t.YPlace,
            Coefficient = Image(t.Coefficient, axis, t.XOrder, t.YOrder),
            Weight = Image(t.Weight, axis, 0, 0),
        };

        // On every solution, each mirrored equation must give what the equation does, and each mirrored condition zero.
        bool Vanishes(IEnumerable<Term> terms) => pie.Evaluate([.. terms], Component.L2XY).Columns((claim == Claim.Gain ? 0 : pie.InputSpace.Count)..).IsZero;
        return pie.Model.States.Concat(claim == Claim.Gain ? pie.Model.Outputs : [])
                .All(equation => Vanishes(equation.Terms.Where(t => Mirrored(t) != t).SelectMany(t => new[] { Mirrored(t), t with { Coefficient = -t.Coefficient } })))
            && pie.Model.Conditions.All(condition => Vanishes(condition.Terms.Select(Mirrored)));
    }
}
