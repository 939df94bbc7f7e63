using MathNet.Numerics;
using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;
using Polynomial = PieGain.PiAlgebra.Polynomial;

namespace PieGain.Tests.Proof;

/// <summary>Projections on the unit square by the classical formulas and plain integration, with nothing of the checker's.</summary>
internal static class Direct
{
    public static Polynomial Legendre(int n, Variable variable) =>
        Enumerable.Range(1, n).Aggregate((Of(variable) * (Of(variable) - 1)).Pow(n), (p, k) => p.Derivative(variable) / k);

    public static Rational Integral(Polynomial p) => p.Integral(Variable.X, 0, 1).Integral(Variable.Y, 0, 1).ConstantTerm;

    public static Rational Moment(Polynomial p, int i, int j) => Integral(p * Legendre(i, Variable.X) * Legendre(j, Variable.Y));

    /// <summary>(I − Π) p.</summary>
    public static Polynomial Tail(Polynomial p, int headX, int headY) =>
        (from i in Enumerable.Range(0, headX + 1) from j in Enumerable.Range(0, headY + 1) select Legendre(i, Variable.X) * Legendre(j, Variable.Y))
        .Aggregate(p, (rest, basis) => rest - (basis * (Integral(p * basis) / Integral(basis * basis))));

    /// <summary>p less its projection in the weight x^a (1 − x)^b y^c (1 − y)^d, in which Jacobi's polynomials are orthogonal.</summary>
    public static Polynomial Tail(Polynomial p, int head, int[] powers)
    {
        Polynomial Jacobi(int n, Variable variable, int lower, int upper) => Enumerable.Range(0, n + 1).Aggregate(Zero, (sum, k) =>
            sum + ((Of(variable) - 1).Pow(k) * Of(variable).Pow(n - k) * (long)(SpecialFunctions.Binomial(n + upper, n - k) * SpecialFunctions.Binomial(n + lower, k))));
        var g = X.Pow(powers[0]) * (1 - X).Pow(powers[1]) * Y.Pow(powers[2]) * (1 - Y).Pow(powers[3]);
        return (from i in Enumerable.Range(0, head + 1) from j in Enumerable.Range(0, head + 1) select Jacobi(i, Variable.X, powers[0], powers[1]) * Jacobi(j, Variable.Y, powers[2], powers[3]))
            .Aggregate(p, (rest, basis) => rest - (basis * (Integral(g * p * basis) / Integral(g * basis * basis))));
    }

    public static Rational Square(Polynomial p) => Integral(p * p);

    /// <summary>The right side of the lemma without its constant.</summary>
    public static Rational GradientTails(Polynomial u, int n) => Square(Tail(u.Derivative(Variable.X), n - 1, n)) + Square(Tail(u.Derivative(Variable.Y), n, n - 1));

    public static Polynomial Random(Random random, int degree) =>
        Sum(Enumerable.Range(0, 6).Select(_ => (new Monomial(random.Next(degree + 1), random.Next(degree + 1)), new Rational(random.Next(-9, 10), random.Next(1, 4)))));
}
