namespace PieGain.PiAlgebra;

/// <summary>The paper's cone of positive operators Z* g P Z, for a matrix P ⪰ 0 and a weight g ≥ 0 on the rectangle.</summary>
public static class PositiveOperators
{
    /// <summary>
    /// The paper's Z, with rows in L2[x,y]. A number gets one row, itself. A function of x and y gets nine parts, N00 to N22 in that order,
    /// and each part has a row for every monomial of total degree at most <paramref name="degree"/> in its variables; a function of one variable gets three parts.
    /// </summary>
    public static PiOperator Monomials(Space space, int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        var rows = (from column in Enumerable.Range(0, space.Count)
                    from part in PaperParameter.All
                    where part.Row == Component.L2XY && part.Column == space[column]
                    from monomial in MonomialsIn(part.Variables, space[column] == Component.Real ? 0 : degree)
                    select (Column: column, Block: part.Write(Polynomial.Term(1, monomial)))).ToList();
        return new(Space.Of(space.Domain, xy: rows.Count), space, (row, column) => rows[row].Column == column ? rows[row].Block : Block.Zero);
    }

    /// <summary>The weights 1, (x − a)(b − x), (y − c)(d − y) and the product of those two. The paper uses the first and the last.</summary>
    public static IReadOnlyList<Polynomial> Weights(Rectangle domain)
    {
        Polynomial x = (Polynomial.X - domain.X.Lower) * (domain.X.Upper - Polynomial.X), y = (Polynomial.Y - domain.Y.Lower) * (domain.Y.Upper - Polynomial.Y);
        return [Polynomial.One, x, y, x * y];
    }

    /// <summary>Z* g P Z. It is self-adjoint if P is symmetric, and positive if also P ⪰ 0 and g ≥ 0.</summary>
    /// <exception cref="ArgumentException">P does not have one row and column for each row of Z, or g has a variable that a row of Z lacks.</exception>
    public static PiOperator Gram(PiOperator z, Rational[,] p, Polynomial g) => z.Adjoint * (PiOperator.Multiplier(z.Target, z.Target, p) * (PiOperator.Multiplier(z.Target, g) * z));

    private static IEnumerable<Monomial> MonomialsIn(IEnumerable<Variable> variables, int degree) => variables.Aggregate(
        new Monomial[1].AsEnumerable(),
        (monomials, variable) => monomials.SelectMany(m => Enumerable.Range(0, degree + 1 - (m.X + m.Y + m.Theta + m.Nu)).Select(power => m.With(variable, power))));
}
