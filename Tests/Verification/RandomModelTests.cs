using FsCheck;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;
using PieGain.Verification;

namespace PieGain.Tests.Verification;

[Parallelizable(ParallelScope.All)]
public class RandomModelTests
{
    private const double Tolerance = 1e-2;
    private static readonly ProofOptions Options = new() { Tolerance = Tolerance, Solver = SolverChoice.Builtin };

    private static IEnumerable<int> OneOfEachKind => Enumerable.Range(0, RandomModel.KindCount);

    /// <summary>The benchmark's part "random" does the same for hundreds of models.</summary>
    [TestCaseSource(nameof(OneOfEachKind))]
    public void TheEstimateLiesInTheProvedInterval(int seed)
    {
        var result = Gain.Prove(RandomModel.Of(seed), Options);
        Assert.That(result.Verdict, Is.AnyOf(Verdict.Verified, Verdict.Unstable), $"{result}\n{RandomModel.Text(seed)}");
        if (result.Verdict == Verdict.Unstable)
        {
            Assert.That(result.Growth, Is.Positive);
            return;
        }

        Assert.That(result.Estimate + result.Uncertainty, Is.GreaterThanOrEqualTo(result.Lower));
        Assert.That(result.Estimate - result.Uncertainty, Is.LessThanOrEqualTo(result.Bound));
    }

    // A nearby seed is no simpler a model, so shrinking would only take time.
    [Property(Replay = "11,13", MaxTest = 5)]
    public void SwappingTheAxesKeepsTheGain(DoNotShrink<DoNotSize<int>> seed) => AssertAlike(seed.Item.Item, new(IsSwapped: true), 1);

    [Property(Replay = "21,13", MaxTest = 5)]
    public void ShiftingTheDomainKeepsTheGain(DoNotShrink<(DoNotSize<int> Seed, DoNotSize<short> X, DoNotSize<short> Y)> drawn)
    {
        var (seed, x, y) = drawn.Item;
        AssertAlike(seed.Item, new(ShiftX: x.Item, ShiftY: y.Item), 1);
    }

    [Property(Replay = "31,13", MaxTest = 5)]
    public void ScalingTheInputScalesTheGain(DoNotShrink<(DoNotSize<int> Seed, DoNotSize<sbyte> Power)> drawn)
    {
        int power = drawn.Item.Power.Item / 10;
        AssertAlike(drawn.Item.Seed.Item, new(InputFactor: $"-3e{power}"), 3 * Math.Pow(10, power));
    }

    /// <summary>
    /// u_t = u_xx + u_yy − b u_x + λu between cold walls grows once λ passes 2π² + b²/4. Here it just has, and an odd input may miss the growing mode.
    /// The search is told that all is well.
    /// </summary>
    [Property(Replay = "11,13", MaxTest = 10)]
    public bool AnUnstableModelIsNeverProved(DoNotSize<byte> speed, DoNotSize<byte> closeness, bool isMissed, bool isDecay)
    {
        int b = speed.Item % 4;
        double lambda = (2 * Math.PI * Math.PI) + (b * b / 4.0) + Math.Pow(10, -(closeness.Item % 8));
        var model = PdeModel.Parse(FormattableString.Invariant($"""
            domain x in [0, 1], y in [0, 1]
            state u
            input w
            output z
            u_t = u_xx + u_yy - {b}*u_x + {lambda:R}*u + {(isMissed ? "(2*y - 1)" : "1")}*w
            z = int(y*u)
            u(0, y) = u(1, y) = 0
            u(x, 0) = u(x, 1) = 0
            """));
        var search = Prover.Search(isDecay ? Claim.Decay : Claim.Gain, model, Options with { Degree = 4 }, () => new(1, false), null, CancellationToken.None);
        return search is { Proof: null, Rungs.IsEmpty: false };
    }

    /// <summary>Two writings of one system get one verdict, and intervals that hold one gain and are as tight as was asked.</summary>
    private static void AssertAlike(int seed, Writing writing, double factor)
    {
        var plain = Gain.Prove(RandomModel.Of(seed), Options);
        var other = Gain.Prove(RandomModel.Of(seed, writing), Options);
        string context = $"{plain}\n{other}\n{RandomModel.Text(seed, writing)}";
        Assert.That(other.Verdict, Is.EqualTo(plain.Verdict), context);
        if (plain.Verdict == Verdict.Verified)
        {
            Assert.That(other.Bound / factor, Is.InRange(plain.Lower, plain.Bound * (1 + (2 * Tolerance))), context);
            Assert.That(other.Lower / factor, Is.InRange(plain.Lower * (1 - (2 * Tolerance)), plain.Bound), context);
        }
    }
}
