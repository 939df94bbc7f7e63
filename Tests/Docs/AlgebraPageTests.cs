using PieGain.Conversion;
using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;

namespace PieGain.Tests.Docs;

/// <summary>The examples of docs/algebra.md.</summary>
public class AlgebraPageTests
{
    [Test]
    public void TheDoubleVolterraOperator()
    {
        var plane = Space.Of(Rectangle.UnitSquare, xy: 1);
        var v = PiOperator.FromKernels(plane, plane, ("N11", One));
        var u = new PolynomialVector(plane, X * Y);

        Assert.That(v.Apply(u)[0], Is.EqualTo(X * X * Y * Y / 4));
        Assert.That(u.Dot((v.Adjoint * v).Apply(u)), Is.EqualTo(new Rational(1, 400)));
        Assert.That(v.Derivative(Axis.X).Derivative(Axis.Y), Is.EqualTo(PiOperator.Identity(plane)));
    }

    [Test]
    public void APositiveOperator()
    {
        var space = Space.Of(Rectangle.UnitSquare, real: 1, xy: 1);
        var z = PositiveOperators.Monomials(space, degree: 0).Rows(..2);
        var g = PositiveOperators.Weights(space.Domain)[1];
        var gram = PositiveOperators.Gram(z, new Rational[,] { { 2, 1 }, { 1, 1 } }, g);

        Assert.That(gram.Parameter("N00")[0, 0], Is.EqualTo(X * (1 - X)));
    }

    [Test]
    public void TransportInStandardForm()
    {
        var form = new StandardPde(Rectangle.UnitSquare, N0: 0, N1: 1, N2: 0);
        var values = form.BoundaryValues.ToList();
        var transport = form with
        {
            A = [(1, 0, new[,] { { -One } }), (0, 1, new[,] { { -One } })],
            B = new[,] { { One } },
            C = [(0, 0, new[,] { { One } })],
            E0 = PiOperator.Identity(form.BoundarySpace)
                .Rows([values.IndexOf("u1(0, 0)"), values.IndexOf("u1_x(x, 0)"), values.IndexOf("u1_y(0, y)")]),
        };

        Assert.That(transport.ToPie().C.Parameter("C03")[0, 0], Is.EqualTo((1 - X) * (1 - Y)));
    }
}
