using PieGain.FiniteDifference;
using PieGain.Pde;

namespace PieGain.Tests.Docs;

public class CrossCheckPageTests
{
    [Test]
    public void EstimatesAGainAndARate()
    {
        var path = Repository.ModelPath("kiss");
        var model = PdeModel.Load(path);
        var gain = GainEstimator.Estimate(model, new EstimateOptions { Tolerance = 1e-4, Grids = [6, 9, 12] });
        var decay = DecayEstimator.Estimate(model);

        Assert.That(gain.Value, Is.EqualTo(0.0631992426).Within(gain.Uncertainty.Value));
        Assert.That(decay.Rate, Is.EqualTo((2 * Math.PI * Math.PI) - 9).Within(decay.Uncertainty.Value));
    }
}
