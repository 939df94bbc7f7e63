using PieGain.FiniteDifference;

namespace PieGain.Tests.FiniteDifference;

public class ExtrapolationTests
{
    [Property(Replay = "11,13", MaxTest = 300)]
    public bool UncertaintyCoversTheErrorWhateverTheOrder(byte order, sbyte first, sbyte second)
    {
        var p = 1 + (order % 64 / 20.0);
        var limit = Extrapolation.Of(Samples(h => 1 + (first / 20.0 * Math.Pow(h, p)) + (second / 20.0 * h * h)));
        return limit is null || Math.Abs(limit.Value - 1) <= limit.Uncertainty;
    }

    [Test]
    public void RemovesTheLogarithmOfACorner() =>
        Assert.That(Extrapolation.Of(Samples(h => 2 + (h * h) + (3 * Math.Pow(h, 4) * Math.Log(h)))).Value, Is.EqualTo(2).Within(1e-12));

    [Test]
    public void FindsNoLimitOfALogarithm() => Assert.That(Extrapolation.Of(Samples(Math.Log)), Is.Null);

    [Test]
    public void ObservesAFractionalOrder() => Assert.That(Extrapolation.ObservedOrder(Samples(h => 5 - Math.Pow(h, 1.5)), 7), Is.EqualTo(1.5).Within(1e-6));

    private static List<Sample> Samples(Func<double, double> value) => [.. new[] { 6, 8, 12, 16, 22, 32, 46, 64 }.Select(n => new Sample(n, value(1.0 / n)))];
}
