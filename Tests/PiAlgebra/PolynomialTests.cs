using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;

namespace PieGain.Tests.PiAlgebra;

public class PolynomialTests
{
    [Test]
    public void ASquareExpands() => Assert.That((X - (2 * Y)).Pow(2).ToString(), Is.EqualTo("x^2 - 4*x*y + 4*y^2"));

    [Test]
    public void AnIntegralMayEndAtAVariable() => Assert.That((X - Theta).Integral(Variable.Theta, 0, X), Is.EqualTo(X * X / 2));

    [Test]
    public void ADerivativeLowersOnePower() => Assert.That(((X.Pow(3) * Y) + Y).Derivative(Variable.X), Is.EqualTo(3 * X * X * Y));

    [Test]
    public void AVariableCanBeShifted() => Assert.That((X * X * Y).Substitute(Variable.X, X + 1), Is.EqualTo((X * X * Y) + (2 * X * Y) + Y));
}
