using PieGain.Conversion;
using PieGain.Lpi.Modelling;
using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Tests.Docs;

/// <summary>The examples of docs/lpi.md.</summary>
public class LpiPageTests
{
    [Test]
    public void TheNormOfTheDoubleVolterraOperator()
    {
        var plane = Space.Of(Rectangle.UnitSquare, xy: 1);
        var v = PiOperator.FromKernels(plane, plane, ("N11", Polynomial.One));
        var square = LpiScalar.Variable();

        var result = LpiProblem.Minimise(square)
            .RequirePositive((square * PiOperator.Identity(plane)) - (v.Adjoint * v), degree: 2)
            .Solve();
        double norm = Math.Sqrt(result.ValueOf(square).ToDouble());

        Assert.That(result.Status, Is.EqualTo(LpiStatus.Proved));
        Assert.That(norm / (4 / (Math.PI * Math.PI)), Is.InRange(1, 1 + 1e-6));
    }

    [Test]
    public void PoincaresConstant()
    {
        var u = PdeModel.Load(Repository.ModelPath("kiss")).ToPie().T;
        var gradient = PiOperator.Stack(u.Derivative(Axis.X), u.Derivative(Axis.Y));
        var c = LpiScalar.Variable();
        var slack = LpiOperator.Positive(gradient.Target, degree: 1);

        var result = LpiProblem.Minimise(c)
            .RequireZero((c * (gradient.Adjoint * gradient)) - (u.Adjoint * u) - (gradient.Adjoint * slack * gradient))
            .Solve();
        PiOperator found = result.ValueOf(slack);

        Assert.That(result.Status, Is.EqualTo(LpiStatus.Proved));
        Assert.That(result.ValueOf(c).ToDouble() * 2 * Math.PI * Math.PI, Is.InRange(1, 1.02));
        Assert.That(gradient.Adjoint * found * gradient, Is.EqualTo((result.ValueOf(c) * gradient.Adjoint * gradient) - (u.Adjoint * u)));
    }
}
