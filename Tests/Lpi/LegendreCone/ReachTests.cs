using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;

namespace PieGain.Tests.Lpi.LegendreCone;

/// <summary>Kinds of model beyond models/, against closed forms; and those that the cone cannot reach, with its reasons.</summary>
[Parallelizable(ParallelScope.All)]
public class ReachTests
{
    private const string Square = "domain x in [0, 1], y in [0, 1]\n", Signals = "state u\ninput w\noutput z\n";
    private const string Cold = "u(0, y) = u(1, y) = 0\nu(x, 0) = u(x, 1) = 0\n", Walls = "u_y(x, 0) = u_y(x, 1) = 0\n";

    private static IEnumerable<TestCaseData> Known()
    {
        static TestCaseData Case(string name, string model, double gain, double gap = 1e-4) => new TestCaseData(model, gain, gap).SetArgDisplayNames(name);
        yield return Case("a 4 cm plate", "domain x in [0, 0.04], y in [0, 0.04]\n" + Signals
            + "u_t = 1e-5*(u_xx + u_yy) + 0.02*u + w\nz = int(u)\nu(0, y) = u(0.04, y) = 0\nu(x, 0) = u(x, 0.04) = 0", Kiss(0.04, 0.04, 1e-5, 0.02));
        yield return Case("a habitat far from the origin", "domain x in [5000, 5300], y in [-9200, -9000]\n" + Signals
            + "u_t = 50*(u_xx + u_yy) + 0.005*u + w\nz = int(u)\nu(5000, y) = u(5300, y) = 0\nu(x, -9200) = u(x, -9000) = 0", Kiss(300, 200, 50, 0.005));
        yield return Case("close to the threshold", Square + Signals + "u_t = u_xx + u_yy + 19.73*u + w\nz = int(u)\n" + Cold, Kiss(1, 1, 1, 19.73));

        // Feeding the output back turns G into G / (1 − 10 G).
        yield return Case("a nonlocal term", Square + Signals + "u_t = u_xx + u_yy + 10*int(u) + w\nz = int(u)\n" + Cold, Kiss(1, 1, 1, 0) / (1 - (10 * Kiss(1, 1, 1, 0))));
        yield return Case("a state in other units that nothing reaches", Square + Signals.Replace("state u", "state u, v")
            + "u_t = u_xx + u_yy + 1e6*v + w\nv_t = v_xx + v_yy + 15*v\nz = int(u)\n" + Cold + Cold.Replace('u', 'v'), Kiss(1, 1, 1, 0));

        // The steady states are u = x, u = x/2, u = cos(√2 (x − ½)) / (2 cos(1/√2)) − ½, u = 1/2 and u = 1 / (1 + xy).
        yield return Case("a flux between insulated walls", Square + Signals + "u_t = u_xx + u_yy\nz = int(u)\nu(0, y) = 0\nu_x(1, y) = w\n" + Walls, 0.5);
        yield return Case("a condition that integrates", Square + Signals + "u_t = u_xx + u_yy\nz = int(u)\nu(0, y) = 0\nu_x(1, y) = w - int(u(1, y), y)\n" + Walls, 0.25);
        yield return Case("diffusion along one axis", Square + Signals + "u_t = u_xx + 2*u + w\nz = int(u)\nu(0, y) = u(1, y) = 0", (Math.Tan(Math.Sqrt(0.5)) / Math.Sqrt(2)) - 0.5);
        yield return Case("all edges insulated", Square + Signals + "u_t = u_xx + u_yy - 2*u + w\nz = int(u)\nu_x(0, y) = u_x(1, y) = 0\n" + Walls, 0.5);
        yield return Case("no derivatives", Square + Signals + "u_t = -(1 + x*y)*u + w\nz = int(u)", Math.PI * Math.PI / 12);

        // Densities that vary many times over. The steady states are u = (e^(2 min(x, y)) − 1) / 2 and u_x = (1 − x) / (1 + 30x).
        yield return Case("transport that grows fast", Square + Signals + "u_t = -u_x - u_y + 2*u + w\nz = int(u)\nu(0, y) = u(x, 0) = 0", ((Math.E * Math.E) - 5) / 4, 1e-3);
        yield return Case("diffusion of high contrast", Square + Signals + "u_t = (1 + 30*x)*u_xx + 30*u_x + u_yy + w\nz = int(u)\nu(0, y) = u_x(1, y) = 0\n" + Walls,
            MathNet.Numerics.Integrate.OnClosedInterval(x => (1 - x) * (1 - x) / (1 + (30 * x)), 0, 1), 2e-2);

        // The steady state has u_xx = −1 / (1/20 + x^8).
        yield return Case("diffusion of high degree", Square + Signals + "u_t = (0.05 + x^8)*u_xx + u_yy + w\nz = int(u)\nu(0, y) = u(1, y) = 0\n" + Walls,
            MathNet.Numerics.Integrate.OnClosedInterval(x => x * (1 - x) / 2 / (0.05 + Math.Pow(x, 8)), 0, 1));

        // Along the characteristics, u = (y − x) e^(−x) above the diagonal and u = y e^(−x).
        yield return Case("an inflow", Square + Signals + "u_t = -u_x - u_y - u\nz = int(u)\nu(0, y) = y*w\nu(x, 0) = 0", 0.5 - (1 / Math.E), 3e-3);
        yield return Case("a flow along one axis", Square + Signals + "u_t = -u_x - u\nz = int(u)\nu(0, y) = y*w", (1 - (1 / Math.E)) / 2);

        yield return Case("a speed that vanishes on part of an edge", Square + Signals + "u_t = -y*u_x + w - u\nz = int(y*u)\nu(0, y) = 0", ShearGain(), 0.2);
    }

    [TestCaseSource(nameof(Known))]
    public void TheBoundIsJustAboveTheGain(string model, double gain, double gap)
    {
        var search = Search(model, gain, gap);
        Assert.That(search.Reason, Is.Null);
        Assert.That((search.Proof.Value.ToDouble() / gain) - 1, Is.InRange(-1e-8, gap));
        Assert.That(search.Proof.Lower.Value.ToDouble() / gain, Is.LessThan(1 + 1e-8));
    }

    [TestCase("u_t = u_xx + u_yy\nz = int(u_x(0, y), y)\nu(0, y) = 0\nu_x(1, y) = w\nu(x, 0) = u(x, 1) = 0", "does not bound the output z")]
    [TestCase("u_t = u_xx + u_yy + w\nz = u(1, 1)\nu(0, y) = u_x(1, y) = 0\nu(x, 0) = u_y(x, 1) = 0", "does not bound the output z")]
    [TestCase("u_t = u_xx + u_yy + u_xy + w\nz = int(u)\nu(0, y) = u_x(1, y) = 0\nu(x, 0) = u_y(x, 1) = 0", "No energy that weighs u")]
    [TestCase("u_t = -u_xx - u_yy + w\nz = int(u)\n" + Cold, "ill posed")]
    [TestCase("u_t = u_xx + u_yy + w\nz = int(u)\nu(0, y) = u(1, y) = 0\nu(x, 0) = 0", "few")]
    [TestCase("u_t = u_xx + u_yy + x^24*y^24*u + w\nz = int(u)\n" + Cold, "beyond the size limit")]
    [TestCase("u_t = 1e-200*(u_xx + u_yy) + w\nz = int(u)\n" + Cold, "orders of magnitude")]
    public void WhatIsOutOfReachGetsAReason(string lines, string reason)
    {
        var search = Search(Square + Signals + lines, 1, 1e-4);
        Assert.That(search.Proof, Is.Null);
        Assert.That(search.Reason, Does.Contain(reason));
    }

    // By the maximum principle, the steady state lies between those for the least and the greatest reaction or diffusivity.
    [TestCase("u_xx + u_yy + x^12*y^12*u", 1, 0, 1, 1)]
    [TestCase("u_xx + u_yy - 1000*x^12*y^12*u", 1, -1000, 1, 0)]
    [TestCase("(1 + x^10*y^10)*(u_xx + u_yy)", 2, 0, 1, 0)]
    public void ACoefficientOfHighDegreeIsEnclosedOnOneRung(string terms, double fastest, double leastGrowth, double slowest, double mostGrowth)
    {
        var search = Search(Square + Signals + $"u_t = {terms} + w\nz = int(u)\n" + Cold, null, 1e-3);
        double lower = search.Proof.Lower.Value.ToDouble(), upper = search.Proof.Value.ToDouble();
        Assert.That(search.Rungs, Has.Length.EqualTo(1));
        Assert.That(upper / lower, Is.InRange(1, 1.001));
        Assert.That(upper, Is.GreaterThan(Kiss(1, 1, fastest, leastGrowth)));
        Assert.That(lower, Is.LessThan(Kiss(1, 1, slowest, mostGrowth)));
    }

    // Only w = 0 keeps u smooth here, and on such solutions any bound would hold.
    [Test]
    public void AnInputThatTearsAWaveFromItsEdgesIsNotProved() => Assert.That(
        Search(Square + "state u, v\ninput w\noutput z\nu_t = v + w\nv_t = u_xx + u_yy - 2*v\nz = int(u)\n" + Cold + Cold.Replace('u', 'v'), null, 1e-4).Reason,
        Does.Contain("too many conditions"));

    [Test]
    public void AnUndampedStringGetsNoBound() => Assert.That(
        Search("domain x in [0, 1]\n" + Signals + "u_tt = u_xx + w\nz = int(u)\nu(0) = u(1) = 0", null, 1e-4).Reason,
        Does.Contain("No storage function"));

    [Test]
    public void AGainOfZeroGetsATinyBound() =>
        Assert.That(Search(Square + Signals + "u_t = u_xx + u_yy + (2*x - 1)*w\nz = int(u)\n" + Cold, 0, 1e-4).Proof.Value.ToDouble(), Is.InRange(0, 1e-3));

    [Test]
    public void TransportThatEmptiesGetsSomeRate()
    {
        var model = PdeModel.Parse(Square + "state u\nu_t = -u_x - u_y\nu(0, y) = 0\nu(x, 0) = 0");
        var search = Prover.Search(Claim.Decay, model, new() { Solver = SolverChoice.Builtin, Degree = 2 }, () => new(null, false), null, CancellationToken.None);
        Assert.That(search.Proof.Value.ToDouble(), Is.GreaterThan(0.5));
    }

    [Test]
    public void ASearchRepeatsExactly()
    {
        string model = File.ReadAllText(Repository.ModelPath("robin")), first = Search(model, 0.046186112, 1e-4).Proof.Json;
        Assert.That(Search(model, 0.046186112, 1e-4).Proof.Json, Is.EqualTo(first));
    }

    private static ProofSearch Search(string model, double? estimate, double tolerance) =>
        Prover.Search(Claim.Gain, PdeModel.Parse(model), new() { Tolerance = tolerance, Solver = SolverChoice.Builtin }, () => new(estimate, false), null, CancellationToken.None);

    /// <summary>The sine series of the steady response on an a × b rectangle.</summary>
    private static double Kiss(double a, double b, double diffusivity, double growth) => (
        from m in Enumerable.Range(0, 600).Select(k => (2.0 * k) + 1)
        from n in Enumerable.Range(0, 600).Select(k => (2.0 * k) + 1)
        select 64 * a * b / (Math.Pow(Math.PI, 4) * m * m * n * n * ((diffusivity * Math.PI * Math.PI * ((m * m / (a * a)) + (n * n / (b * b)))) - growth))).Sum();

    /// <summary>∫ y u for u = 1 − e^(−x/y), with the integral over x in closed form.</summary>
    private static double ShearGain() => MathNet.Numerics.Integrate.OnClosedInterval(y => y * (1 - (y * (1 - Math.Exp(-1 / y)))), 0, 1);
}
