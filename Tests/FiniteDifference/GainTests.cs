using System.Numerics;
using PieGain.FiniteDifference;
using PieGain.Pde;
using static System.FormattableString;
using static PieGain.Tests.FiniteDifference.ClosedForms;
using static PieGain.Tests.FiniteDifference.Estimates;

namespace PieGain.Tests.FiniteDifference;

public class GainTests
{
    private const string Heat = "u_t = u_xx + u_yy + w; ";
    private const string HalfOpen = "u(0, y) = 0; u(x, 0) = 0; u_x(1, y) = 0; u_y(x, 1) = 0";
    private const string Walls = "; u_y(x, 0) = 0; u_y(x, 1) = 0";

    private static IEnumerable<ReferenceGain> StableModels => Repository.ReferenceGains.Where(reference => reference.Gain is not null);

    private static IEnumerable<ReferenceGain> ModelsWithADomain => StableModels.Where(HasDomain);

    private static IEnumerable<TestCaseData> KnownGains =>
    [
        Case("plate of 4 cm", "domain x in [0, 0.04], y in [0, 0.04]; u_t = 1e-5*(u_xx + u_yy) + w; u(0, y) = 0; u(0.04, y) = 0; u(x, 0) = 0; u(x, 0.04) = 0", () => Kiss(0) * Math.Pow(0.04, 4) / 1e-5),
        Case("habitat far away", "domain x in [1e9, 1e9 + 300], y in [0, 1]; u_t = u_xx + u_yy + (x - 1e9)^4*w; u(1e9, y) = 0; u(1e9 + 300, y) = 0" + Walls, () => Math.Pow(300, 7) / 84),
        Case("long strip", "domain x in [0, 1], y in [0, 20]; " + Heat + "u(0, y) = 0; u(1, y) = 0; u(x, 0) = 0; u(x, 20) = 0", () => Diffusion(Held(), Held(20, count: 9000), 0)),
        Case("states of unlike scale", "state u, v; u_t = u_xx + u_yy + 1e-12*v + w; v_t = 3e12*u - v; z = 1e-12*int(v); held u", () => 3 * Kiss(3)),
        Case("three states in a row", "state u, v, r; " + Heat + "v_t = u - v; r_t = 2*v - r; z = int(r); held u", () => 2 * Kiss(0)),
        Case("three states with no diagonal pivot", "state u, v, r; " + Heat + "v_t = r; r_t = u - v - 3*r; z = int(v); held u", () => Kiss(0)),
        Case("strong flow", "u_t = 0.002*u_xx - u_x + w; u(0, y) = 0; u(1, y) = 0", () => 0.5 - 0.002),
        Case("strong flow with growth", "u_t = 0.001*u_xx - u_x + 3*u + w; u(0, y) = 0; u(1, y) = 0", () => FlowWithGrowth(0.001, 3)),
        Case("thin reaction layer", "u_t = u_xx + u_yy - 10000*u + w; u(0, y) = 0; u(1, y) = 0" + Walls, () => (1 - (Math.Tanh(50) / 50)) / 10000),
        Case("Robin", Heat + "u(0, y) = 0; u_x(1, y) + 3*u(1, y) = 0" + Walls, () => (5.0 / 16) - (1.0 / 6)),
        Case("integral condition", Heat + "u(0, y) = 0.5*int(u(1, y), y); u_x(1, y) = 0" + Walls, () => 0.5 + (1.0 / 3)),
        Case("joined states", "state u, v; " + Heat + "v_t = v_xx + v_yy + w; z = int(u + v); u(0, y) = 0; u(1, y) = v(0, y); u_x(1, y) = v_x(0, y); v(1, y) = 0; u(x, 0) = 0; u(x, 1) = 0; v(x, 0) = 0; v(x, 1) = 0", () => Diffusion(Held(2), Held(), 0)),
        Case("torus", "u_t = u_xx + u_yy - u_x - 2*u + w; u(0, y) = u(1, y); u_x(0, y) = u_x(1, y); u(x, 0) = u(x, 1); u_y(x, 0) = u_y(x, 1)", () => 0.5),
        Case("nonlocal term", "u_t = u_xx + u_yy + 10*int(u) + w; held u", () => 1 / ((1 / Kiss(0)) - 10)),
        Case("distributed input", "input w(x, y); domain x in [0, 1], y in [0, 4]; u_t = u_xx + w; u(0, y) = 0; u(1, y) = 0", () => Math.Sqrt(4.0 / 120)),
        Case("two inputs and outputs", "input a, b; output z1, z2; u_t = u_xx + u_yy + 3*a + 4*b; z1 = int(u); z2 = 2*int(u); held u", () => 5 * Math.Sqrt(5) * Kiss(0)),
        Case("Dirichlet input", "u_t = u_xx + u_yy; u(0, y) = w; u(1, y) = 0; u(x, 0) = 0; u(x, 1) = 0", () => 0.25),
        Case("flux input and edge output", "u_t = u_xx + u_yy - u; z = int(u(1, y), y); u(0, y) = 0; u_x(1, y) = w" + Walls, () => Math.Tanh(1)),
        Case("flux output", Heat + "z = int(u_x(1, y), y); held u", () => 0.25),
        Case("mixed derivative in the output", Heat + "z = int(x*y*u_xy); held u", () => Kiss(0)),
        Case("fourth derivative in the output", Heat + "z = int(x*y*u_xxyy); " + HalfOpen, () => 0.294685413),
        Case("no derivative", "u_t = -(1 + x)*u + w", () => Math.Log(2)),
        Case("inflow from above", "u_t = 2*u_x + u_y - u + w; u(1, y) = 0; u(x, 1) = 0", () => Transport(2, 1, -1)),
        Case("delay", "u_t = -u_x - u; z = int(u(1, y), y); u(0, y) = w", () => Math.Exp(-1)),
        Case("counterflow", "state u, v; u_t = -u_x + 2*(v - u); v_t = v_x + 2*(u - v); z = int(v(0, y), y); u(0, y) = w; v(1, y) = 0", () => 2.0 / 3),
        Case("flow along one axis and diffusion along the other", "u_t = u_yy - u_x + w; u(0, y) = 0; u(x, 0) = 0; u(x, 1) = 0", () => Held().Sum(m => m.Share * (1 - ((1 - Math.Exp(-m.Rate)) / m.Rate)) / m.Rate)),
        Case("string pulled through its Kelvin-Voigt stress", "state u, v; u_t = v; v_t = u_xx + 2*v_xx; u(0, y) = 0; u_x(1, y) + 2*v_x(1, y) = w", () => 0.5),
        Case("output blind to the input", "u_t = u_xx + u_yy + (x - 0.5)*w; held u", () => 0),
    ];

    [TestCaseSource(nameof(StableModels))]
    public void MeetsTheReferenceGain(ReferenceGain reference)
    {
        var (gain, estimate) = (reference.Gain.Value, GainEstimator.Estimate(Models.Load(reference.Model), new() { Tolerance = reference.Gap / 2 }));
        AssertCovers(estimate, gain, Math.Min(reference.Gap / 20, 5e-4), slack: 2e-7);
        if (reference.Frequency is { } frequency)
        {
            Assert.That(estimate.PeakFrequency, Is.EqualTo(frequency).Within(0.1).Percent);
        }

        // Every grid has the gain of these two exactly, which leaves no order to observe.
        bool isExact = reference.Model is "copper-plate" or "wall-flux";
        if (HasDomain(reference) && !isExact)
        {
            Assert.That(estimate.ObservedOrder, Is.EqualTo(2).Within(0.3));
        }
    }

    [TestCaseSource(nameof(ModelsWithADomain))]
    public void ClosureConvergesAtSecondOrder(ReferenceGain reference) =>
        Assert.That(ClosureCheck.Run(Models.Load(reference.Model)), Has.Property("Passed").True.And.Property("ObservedOrder").EqualTo(2).Within(0.3));

    [TestCase("varying-reaction", 0.0404, 0.0384, 0.0376)]
    [TestCase("varying-disturbance", 0.0315, 0.0302, 0.0298)]
    [TestCase("two-insulated-edges", 0.1793, 0.1767, 0.1758)]
    public void ReproducesThePapersTable(string model, double six, double nine, double twelve)
    {
        var grids = GainEstimator.Estimate(Models.Load(model), new() { Grids = [6, 9, 12] }).Grids.Where(grid => grid.N is 6 or 9 or 12).ToList();
        Assert.That(grids.Select(grid => grid.Gain.Value), Is.EqualTo(new[] { six, nine, twelve }).Within(5e-5));
        Assert.That(grids.Select(grid => grid.IsUsed), Is.EqualTo(new[] { true, false, true }));
    }

    [TestCase(5)]
    [TestCase(110)]
    public void AGridsGainIsItsOwnSineSeries(int n)
    {
        // The sawtooth m = N has twice the norm of the other modes.
        Mode[] modes = [.. Enumerable.Range(1, n).Where(m => m % 2 == 1).Select(m => (Square: Math.Pow(n * double.SinPi(m / (2.0 * n)), 2), Top: m == n ? 1 : 2)).Select(m => new Mode(4 * m.Square, m.Top / m.Square))];
        var grids = GainEstimator.Estimate(Models.Load("kiss"), new() { Grids = [n] }).Grids;
        Assert.That(grids.Single(grid => grid.N == n).Gain, Is.EqualTo(Diffusion(modes, modes, 9)).Within(1e-11));
    }

    [TestCase("kiss")]
    [TestCase("varying-reaction")]
    [TestCase("varying-disturbance")]
    [TestCase("two-insulated-edges")]
    public void MeetsATightTolerance(string model) =>
        AssertCovers(GainEstimator.Estimate(Models.Load(model), new() { Tolerance = 2e-6 }), StableModels.Single(reference => reference.Model == model).Gain.Value, 2e-7);

    [TestCase(19.7)]
    [TestCase(19.73)]
    public void SeesPastUnstableCoarseGrids(double reaction)
    {
        var estimate = GainEstimator.Estimate(Models.Read(Invariant($"u_t = u_xx + u_yy + {reaction}*u + w; held u")));
        AssertCovers(estimate, Kiss(reaction), 1e-5);
        Assert.That(estimate.Grids.Select(grid => grid.Gain is null), Is.EqualTo(estimate.Grids.Select(grid => 8 * Math.Pow(grid.N * double.SinPi(0.5 / grid.N), 2) < reaction)));
    }

    [TestCaseSource(nameof(KnownGains))]
    public void MeetsAClosedForm(string model, Func<double> gain)
    {
        AssertCovers(Rough(Models.Read(model)), gain(), 5e-5);
        Assert.That(ClosureCheck.Run(Models.Read(model)), Has.Property("Outcome").EqualTo(ClosureOutcome.Passed));
    }

    [TestCase("u_tt = u_xx + u_yy - 0.001*u_t + w; held u", 0.001, 0)]
    [TestCase("state u, v; u_t = v; v_t = u_xx + u_yy - 0.5*v + w; held u", 0.5, 0)]
    [TestCase("state u, v; u_t = v; v_t = u_xx + u_yy + 0.05*(v_xx + v_yy) + w; held u", 0, 0.05)]
    [TestCase("state u, v; u_t = v; v_t = u_xx + u_yy + 0.05*(v_xx + v_yy) + w; held u; held v", 0, 0.05)]
    public void FindsAMembranesResonance(string model, double friction, double viscosity)
    {
        var modes = Held(count: 300);
        var (natural, width) = (Math.Sqrt(2) * Math.PI, friction + (20 * viscosity));
        var peak = Peak(f => Sum(modes, modes, rate => 1 / new Complex(rate - (f * f), f * (friction + (viscosity * rate)))).Magnitude, natural - width, natural + width);
        var estimate = Rough(Models.Read(model));
        AssertCovers(estimate, peak.Gain, 5e-5);
        Assert.That(estimate.PeakFrequency, Is.EqualTo(peak.Frequency).Within(0.01).Percent);
    }

    [Test]
    public void FindsANarrowResonanceOfAHighMode()
    {
        static double P(double x) => (63 * Math.Pow((2 * x) - 1, 5)) - (70 * Math.Pow((2 * x) - 1, 3)) + (15 * ((2 * x) - 1));
        var (alongX, alongY) = (Weighted(P, 40), Weighted(y => Math.Pow((2 * y) - 1, 2) - 0.2, 40));
        double Gain(double f) => f * Sum(alongX, alongY, rate => 1 / new Complex(rate - (f * f), 0.01 * f)).Magnitude;
        var natural = alongX.Take(12).SelectMany(x => alongY.Take(12).Select(y => Math.Sqrt(x.Rate + y.Rate))).MaxBy(Gain);
        var estimate = Rough(Models.Read("let g = (63*(2*x - 1)^5 - 70*(2*x - 1)^3 + 15*(2*x - 1))*((2*y - 1)^2 - 0.2); u_tt = u_xx + u_yy - 0.01*u_t + g*w; z = int(g*u_t); held u"));
        AssertCovers(estimate, Peak(Gain, natural - 0.01, natural + 0.01).Gain, 5e-5);
        Assert.That(estimate.PeakFrequency, Is.EqualTo(natural).Within(0.01).Percent.And.GreaterThan(15));
    }

    [Test]
    public void FindsTheResonanceOfSoundInFirstOrderForm()
    {
        // With σ = s + 0.5, a mode has σ²p = p_xx + σ(x − ½)w. The odd cosines have the shares 8 / (mπ)⁴ in x − ½.
        static double Gain(double f) => Enumerable.Range(0, 500).Select(m => Math.Pow(((2 * m) + 1) * Math.PI, 2))
            .Aggregate(Complex.Zero, (sum, k) => sum + (8 / (k * k) * new Complex(0.5, f) / new Complex(k + 0.25 - (f * f), f))).Magnitude;
        AssertCovers(Rough(Models.Read("state p, v; p_t = -v_x - 0.5*p + (x - 0.5)*w; v_t = -p_x - 0.5*v; z = int((x - 0.5)*p); v(0, y) = 0; v(1, y) = 0")), Peak(Gain, 2.5, 4).Gain, 5e-5);
    }

    [Test]
    public void PeaksAtInfinityWhereTheStateOnlyCancelsTheFeedthrough()
    {
        var estimate = Rough(Models.Read(Heat + "z = 2*w - int(u); held u"));
        AssertCovers(estimate, 2, 1e-7);
        Assert.That(estimate.PeakFrequency, Is.EqualTo(double.PositiveInfinity));
    }

    [Property(Replay = "11,13", MaxTest = 25)]
    public void UncertaintyCoversTheErrorOfDiffusion(int seed, byte salt)
    {
        var random = new Random((256 * seed) + salt);
        double Draw(double low, double high) => Math.Round(low + ((high - low) * random.NextDouble()), 2);
        var (width, height, alongX, alongY, speed, isInsulated) = (Draw(0.5, 2), Draw(0.5, 2), Draw(0.5, 2), Draw(0.2, 3), Draw(-3, 3), random.Next(2) == 0);
        var (x, y) = (Held(width, alongX, speed), isInsulated ? HalfInsulated(height, alongY) : Held(height, alongY));
        var reaction = Math.Round(Draw(-2, 0.98) * (x[0].Rate + y[0].Rate), 3);
        var model = Models.Read(Invariant(
            $"domain x in [0, {width}], y in [0, {height}]; u_t = {alongX}*u_xx + {alongY}*u_yy - ({speed})*u_x + ({reaction})*u + w; u(0, y) = 0; u({width}, y) = 0; u(x, 0) = 0; {(isInsulated ? "u_y" : "u")}(x, {height}) = 0"));
        AssertCovers(Rough(model), Diffusion(x, y, reaction), 5e-5, slack: 1e-7);
    }

    [Property(Replay = "11,13", MaxTest = 12)]
    public void UncertaintyCoversTheErrorOfTransport(byte alongX, byte alongY, byte growth)
    {
        var (a, b, c) = (1 + (alongX / 32.0), 1 + (alongY / 32.0), (growth % 16 / 4.0) - 3);
        AssertCovers(Rough(Models.Read(Invariant($"u_t = -{a}*u_x - {b}*u_y + ({c})*u + w; u(0, y) = 0; u(x, 0) = 0"))), Transport(a, b, c), 5e-5);
    }

    private static TestCaseData Case(string name, string model, Func<double> gain) => new TestCaseData(model, gain).SetArgDisplayNames(name);

    private static GainEstimate Rough(PdeModel model) => GainEstimator.Estimate(model, new() { Tolerance = 1e-3 });

    private static bool HasDomain(ReferenceGain reference) => Models.Load(reference.Model).Extent != PieGain.PiAlgebra.Component.Real;
}
