using PieGain.Conversion;
using PieGain.Pde;
using PieGain.PiAlgebra;
using static PieGain.PiAlgebra.Polynomial;
using static PieGain.Tests.Conversion.Models;

namespace PieGain.Tests.Conversion;

public class ConversionTests
{
    private const string Pair = "u_t = u_xx + u_yy + v + w; v_t = v_xx + v_yy - u";
    private const string NeumannY = "u_y(x, 0) = 0; u_y(x, 1) = 0";
    private const string BothDirichletY = DirichletY + "; v(x, 0) = 0; v(x, 1) = 0";

    private static IEnumerable<string> ModelNames => Repository.ReferenceGains.Select(reference => reference.Model);

    [TestCaseSource(nameof(ModelNames))]
    public void EveryShippedModelAgreesWithItsPie(string name) => AssertAgrees(PdeModel.Load(Repository.ModelPath(name)).ToPie());

    [TestCase(Heat, Dirichlet, "∂x² ∂y²")]
    [TestCase(Heat, DirichletX + "; " + NeumannY, "∂x² (∂y² + mean_y)")]
    [TestCase(Heat, "u_x(0, y) = 0; u_x(1, y) = 0; " + NeumannY, "(∂x² + mean_x) (∂y² + mean_y)")]
    [TestCase(Heat, "u_x(0, y) = 0; u_x(1, y) = (3*y^2 - 2*y^3)*w; " + NeumannY, "(∂x² + mean_x) (∂y² + mean_y)")]
    [TestCase(Heat, "u(0, y) = u(1, y); u_x(0, y) = u_x(1, y); u(x, 0) = u(x, 1); u_y(x, 0) = u_y(x, 1)", "(∂x² + mean_x) (∂y² + mean_y)")]
    [TestCase(Heat, "u(0, y) = -u(1, y); u_x(0, y) = -u_x(1, y); " + DirichletY, "∂x² ∂y²")]
    [TestCase(Heat, "u(0, y) = 0; u_x(1, y) = u(1, y); " + DirichletY, "(∂x² + mean_x) ∂y²")]
    [TestCase(Heat, "u_x(0, y) = -3*u(0, y); u_x(1, y) = 5*u(1, y); u_y(x, 0) = u(x, 0); u_y(x, 1) = -u(x, 1)", "∂x² ∂y²")]
    [TestCase(Heat, "u(0, y) = 0; u(1, y) = y*(1 - y)*w; " + DirichletY, "∂x² ∂y²")]
    [TestCase(Heat, "u(0, y) = w; u(1, y) = w; u(x, 0) = w; u(x, 1) = w", "∂x² ∂y²")]
    [TestCase(Heat, "u(0, y) = 0; u_x(1, y) = -int(u(1, y), y); " + NeumannY, "∂x² (∂y² + mean_y)")]
    [TestCase(Heat, "u(0, y) = y*(1 - y)*int(y*u(1, y), y); u_x(1, y) = 0; " + DirichletY, "∂x² ∂y²")]
    [TestCase(Heat, "u(0, y) = 0; u(1, y) = int(x*u, x); " + DirichletY, "∂x² ∂y²")]
    [TestCase(Heat, "u(0, y) = 0; u(1, y) = y*(1 - y)*int(u); " + DirichletY, "∂x² ∂y²")]
    [TestCase(Heat, "u_yy(0, y) = 0; u(1, y) = 0; " + DirichletY, "∂x² ∂y²")]
    [TestCase(Heat, Dirichlet + "; u(0, 0) = 0", "∂x² ∂y²")]
    [TestCase("u_t = u_xx + u_yy + x*int(u) - u(1, y) + y*u_x(0, 1) + int(u, y) + w", "u(0, y) = 0; u_x(1, y) = 0; " + DirichletY, "∂x² ∂y²")]
    [TestCase("u_t = u_xxyy + x*u_xxy + y*u_xyy + u_xy + u_xx + u_yy + u_x + u_y + u + w", Dirichlet, "∂x² ∂y²")]
    [TestCase("u_t = u_x + u_y + w", "u(1, y) = 0; u(x, 1) = 0", "∂x ∂y")]
    [TestCase("u_t = u_x - u_y", "u(1, y) = y*w; u(x, 0) = 0", "∂x ∂y")]
    [TestCase("u_t = -u_x - u_y + w", "u(0, y) = u(1, y); u(x, 0) = 0", "(∂x + mean_x) ∂y")]
    [TestCase("u_t = -u_x + w", "u(0, y) = 0", "∂x")]
    [TestCase("u_t = -u_x", "u(0, y) = w + y*int(u(1, y), y)", "∂x")]
    [TestCase("u_t = u_xx + w", DirichletX, "∂x²")]
    [TestCase("u_t = u_yy + w", NeumannY, "(∂y² + mean_y)")]
    [TestCase("u_t = u_xx + w", Dirichlet, "∂x² ∂y²")]
    [TestCase("u_t = u_xx - u_y + w", DirichletX + "; u(x, 0) = 0", "∂x² ∂y")]
    [TestCase("u_t = -u + w", "", "I")]
    [TestCase(Pair, "u(0, y) = 0; u(1, y) = v(0, y); u_x(1, y) = 2*v_x(0, y); v(1, y) = 0; " + BothDirichletY, "∂x² ∂y², ∂x² ∂y²")]
    [TestCase(Pair, "u_x(0, y) = 0; u(1, y) = v(0, y); u_x(1, y) = v_x(0, y); v_x(1, y) = 0; " + BothDirichletY, "∂x² ∂y², (∂x² + mean_x) ∂y²")]
    [TestCase(Pair, "u(0, y) = 0; u_x(1, y) = 0; v(0, y) = (1 + y^2)*u(1, y); v(1, y) = 0; " + BothDirichletY, "∂x² ∂y², ∂x² ∂y²")]
    [TestCase("u_t = -u_x + w; v_t = v_x", "u(0, y) = y*v(0, y); v(1, y) = 0", "∂x, ∂x")]
    [TestCase("u_t = -u_x + w; v_t = v_x", "u(0, y) = v(0, y); v(1, y) = u(1, y)/2", "∂x, ∂x")]
    [TestCase(Heat + "; c_t = -c_x - c_y", "u(0, y) = 0; u_x(1, y) = 0; " + DirichletY + "; c(0, y) = u(1, y); c(x, 0) = 0", "∂x² ∂y², ∂x ∂y")]
    [TestCase(Wave, Dirichlet, "∂x² ∂y², ∂x² ∂y²")]
    [TestCase(Wave, DirichletX + "; " + NeumannY, "∂x² (∂y² + mean_y), ∂x² (∂y² + mean_y)")]
    [TestCase("u_t = 2*v - u; v_t = u_xx + u_yy - v_x + w", Dirichlet, "∂x² ∂y², ∂x² ∂y²")]
    [TestCase("u_t = v; v_t = u_xx + u_yy - v_x + w", DirichletX + "; v(0, y) = 0; v(1, y) = 0; " + BothDirichletY, "∂x² ∂y², ∂x² ∂y²")]
    [TestCase(Wave, "u(0, y) = 0; u_x(1, y) = 0; v(0, y) = 0; " + BothDirichletY, "∂x² ∂y², ∂x ∂y²")]
    [TestCase(Wave, "u(0, y) = 0; u_x(1, y) = -v(1, y); " + DirichletY, "∂x² ∂y², ∂x ∂y²")]
    [TestCase(Wave, "u_x(0, y) = 0; u_x(1, y) = y*(1 - y)*w; " + DirichletY, "(∂x² + mean_x) ∂y², ∂y²")]
    public void EachKindOfConditionGetsItsOrdersAndAgreesWithItsPie(string dynamics, string conditions, string orders)
    {
        var pie = Of(dynamics, conditions).ToPie();
        Assert.That(string.Join(", ", pie.Orders), Is.EqualTo(orders));
        AssertAgrees(pie);
    }

    [Test]
    public void AVelocityWithNoConditionsGetsThoseOfItsDisplacement()
    {
        Pie typed = Of(Wave, DirichletX + "; v(0, y) = 0; v(1, y) = 0; " + BothDirichletY).ToPie(), implied = Of(Wave, Dirichlet).ToPie();
        using (Assert.EnterMultipleScope())
        {
            Assert.That(implied.T, Is.EqualTo(typed.T));
            Assert.That(implied.ImpliedConditions, Has.Length.EqualTo(4));
            Assert.That(typed.ImpliedConditions, Is.Empty);
        }
    }

    [TestCase("u_t = x*v; v_t = u_xx + u_yy + w")]
    [TestCase("u_t = v + w; v_t = u_xx + u_yy")]
    [TestCase("u_t = v + s; v_t = u_xx + u_yy + w; s_t = -s")]
    [TestCase("u_t = u_xx + u_yy + v; v_t = u - v + w")]
    public void NoConditionIsImpliedForAStateThatIsNoVelocity(string dynamics) => Assert.That(Of(dynamics, Dirichlet).ToPie().Orders[1], Is.EqualTo(new StateOrder(0, 0)));

    [Test]
    public void ADistributedInputIsAFunction()
    {
        var pie = PdeModel.Load(Repository.ModelPath("distributed-disturbance")).ToPie();
        Assert.That(pie.B, Is.EqualTo(PiOperator.Identity(Space.Of(Rectangle.UnitSquare, xy: 1))));
    }

    /// <summary>
    /// For polynomial v and w, u = T v + T1 w meets the conditions, has 𝒟u = v, and has the rate and outputs that A, B, C and D give;
    /// and a u that is found from the conditions alone is T 𝒟u + T1 w.
    /// </summary>
    internal static void AssertAgrees(Pie pie)
    {
        var model = pie.Model;
        var v = new PolynomialVector(pie.T.Source, [.. model.States.Select((_, i) => 1 + ((i + 2) * X * Y) - (Y * Y) + (X.Pow(3) / 7))]);
        var w = new PolynomialVector(pie.InputSpace, [.. model.Inputs.Select((input, i) => input.IsDistributed ? X - (3 * Y * Y) : i + 5)]);
        Polynomial[] Of(PiOperator onV, PiOperator onW) => [.. onV.Apply(v).Entries.Zip(onW.Apply(w).Entries, (p, q) => p + q)];
        var u = Of(pie.T, pie.T1);
        var admissible = DirectTerms.Admissible(model, model.Conditions.AddRange(pie.ImpliedConditions), 4);
        var fundamental = admissible.States.Select((state, i) => DirectTerms.Fundamental(model.Domain, pie.Orders[i], state));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(model.Conditions.Select(c => DirectTerms.Sum(model, c.Terms, u, w.Entries)), Is.All.EqualTo(Zero));
            Assert.That(u.Select((state, i) => DirectTerms.Fundamental(model.Domain, pie.Orders[i], state)), Is.EqualTo(v.Entries));
            Assert.That(admissible.States, Is.All.Not.EqualTo(Zero));
            Assert.That(pie.State.Apply(new(pie.State.Source, [.. admissible.Inputs, .. fundamental])).Entries, Is.EqualTo(admissible.States));
            Assert.That(Of(pie.A, pie.B), Is.EqualTo(model.States.Select(e => DirectTerms.Sum(model, e.Terms, u, w.Entries))));
            Assert.That(Of(pie.C, pie.D), Is.EqualTo(model.Outputs.Select(e => DirectTerms.Sum(model, e.Terms, u, w.Entries))));
        }
    }
}
