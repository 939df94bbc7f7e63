using PieGain.FiniteDifference;

namespace PieGain.Tests.FiniteDifference;

public class StabilityTests
{
    private const double Lowest = 2 * Math.PI * Math.PI;

    [TestCase("u_t = u_xx + u_yy + 20*u + w; held u", 20 - Lowest)]
    [TestCase("u_t = u_xx + u_yy + 19.75*u + w; held u", 19.75 - Lowest)]
    [TestCase("u_t = u_xx + u_yy + 20*u + (x - 0.5)*w; z = int((x - 0.5)*u); held u", 20 - Lowest)]
    [TestCase("state u, v, s; u_t = u_xx + u_yy + w; v_t = 0.1*(v_xx + v_yy) + 2*v - 500*s; s_t = 0.1*(s_xx + s_yy) + 2*s + 500*v; held u; held v; held s", 2 - (0.1 * Lowest))]
    [TestCase("u_t = u_xx + u_yy + w; u(0, y) = 0; u_x(1, y) = 50*u(1, y); u(x, 0) = 0; u(x, 1) = 0", 2500 - (Lowest / 2))]
    [TestCase("state u, v; u_t = u_xx + w; v_t = v_xx; u(0, y) = 0; v(0, y) = 0; u_x(1, y) = 40*v(1, y); v_x(1, y) = 40*u(1, y)", 1600)]
    [TestCase("u_t = 0.025*u_xx - u_x + 10.5*u + w; u(0, y) = 0; u(1, y) = 0", 0.5 - (0.025 * Lowest / 2))]
    [TestCase("u_t = -u_x + w; u(0, y) = -1.05*u(1, y)", 0.04879)]
    [TestCase("u_tt = u_xx + u_yy + 0.01*u_t + w; held u", 0.005)]
    [TestCase("state u, v; u_t = u_xx + u_yy - 30*v + w; v_t = 30*u + 0.1*v; held u", 0.1)]
    [TestCase("u_t = (x - 0.99)*u + w", 0.01)]
    public void FindsAGrowingMode(string model, double growth)
    {
        var (gain, decay) = (GainEstimator.Estimate(Models.Read(model)), DecayEstimator.Estimate(Models.Read(model)));
        Assert.That((gain.Status, decay.Status, gain.Value), Is.EqualTo((EstimateStatus.Unstable, EstimateStatus.Unstable, (double?)null)));
        Assert.That(gain.GrowthRate, Is.EqualTo(growth).Within(2).Percent);
        Assert.That(decay.Rate, Is.EqualTo(-growth).Within(decay.Uncertainty.Value + (1e-4 * growth)));
    }

    // The mode of wave number k has the matrix [[1 − εk², −1], [3, −2 − ratio·εk²]]. One grows if ratio > 4 + √12 ≈ 7.46.
    [TestCase(0.0002, 20, EstimateStatus.Unstable)]
    [TestCase(0.002, 8, EstimateStatus.Unstable)]
    [TestCase(0.01, 7, EstimateStatus.Estimated)]
    public void FindsTuringModes(double diffusion, double ratio, EstimateStatus status)
    {
        var model = Models.Read(FormattableString.Invariant($"state u, v; u_t = {diffusion}*(u_xx + u_yy) + u - v + w; v_t = {ratio}*{diffusion}*(v_xx + v_yy) + 3*u - 2*v; held u; held v"));
        Assert.That(GainEstimator.Estimate(model, new() { Tolerance = 1e-2 }).Status, Is.EqualTo(status));
    }

    [TestCase("kiss", Lowest - 9)]
    [TestCase("advection", Lowest - 5)]
    [TestCase("damped-wave", 1)]
    [TestCase("immobile-inhibitor", 1)]
    [TestCase("periodic-channel", (Lowest / 2) - 4)]
    public void EstimatesTheRateOfDecay(string model, double rate)
    {
        var decay = DecayEstimator.Estimate(Models.Load(model), new() { Tolerance = 1e-2 });
        Assert.That(decay.Rate, Is.EqualTo(rate).Within(decay.Uncertainty.Value));
        Assert.That(decay.Uncertainty, Is.LessThan(1e-3 * rate));
    }

    [TestCase("u_t = -2*u_x; u(0, y) = 0.5*u(1, y)", 1.38629436112)]
    [TestCase("u_tt = u_xx + u_yy - 0.001*u_t; u(0, y) = 0; u(1, y) = 0; u(x, 0) = 0; u(x, 1) = 0", 0.0005)]
    public void ARateNeedsNoInputOrOutput(string lines, double rate)
    {
        var model = PieGain.Pde.PdeModel.Parse("domain x in [0, 1], y in [0, 1]\nstate u\n" + lines.Replace(';', '\n'));
        var decay = DecayEstimator.Estimate(model, new() { Tolerance = 0.2 });
        Assert.That(decay.Rate, Is.EqualTo(rate).Within(decay.Uncertainty.Value));
        Assert.That(GainEstimator.Estimate(model).Reason, Does.Contain("input"));
    }

    [TestCase("transport")]
    [TestCase("recirculation")]
    public void TransportThatEmptiesHasNoFiniteRate(string model) =>
        Assert.That(DecayEstimator.Estimate(Models.Load(model)), Has.Property("OutrunsEveryRate").True.And.Property("Rate").Null);
}
