using System.Globalization;
using FsCheck;
using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;
using PieGain.Verification;

namespace PieGain.Tests.Verification;

[Parallelizable(ParallelScope.All)]
public class RandomModelTests
{
    private const double Tolerance = 1e-3;
    private static readonly ProofOptions Options = new() { Tolerance = Tolerance, Solver = SolverChoice.Builtin };

    /// <summary>PIEGAIN_RANDOM_MODELS sets how many models are tried. Every fifth is also tried in another writing.</summary>
    [Test]
    public void NoBoundIsBelowItsEstimate()
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("PIEGAIN_RANDOM_MODELS") ?? "8", CultureInfo.InvariantCulture);
        var results = Enumerable.Range(1, count).AsParallel().WithDegreeOfParallelism(2).Select(seed => (Seed: seed, Result: Gain.Prove(RandomModel.Of(seed), Options))).ToList();
        var gaps = results.Select(run => run.Result.Gap).OfType<double>().Order().ToList();
        var verdicts = results.CountBy(run => run.Result.Verdict).OrderBy(verdict => verdict.Key).Select(verdict => $"{verdict.Value} {verdict.Key}");
        TestContext.Out.WriteLine(FormattableString.Invariant(
            $"{count} models: {string.Join(", ", verdicts)}; {gaps.Count(gap => gap <= Tolerance)} within {Tolerance}; median gap {gaps[gaps.Count / 2]:0.0e0}, worst {gaps[^1]:0.0e0}"));
        using (Assert.EnterMultipleScope())
        {
            foreach (var (seed, result) in results)
            {
                if (result.Verdict == Verdict.Unproved || result.Gap > Tolerance)
                {
                    TestContext.Out.WriteLine($"seed {seed}: {result}");
                }

                Assert.That(result.Verdict, Is.Not.EqualTo(Verdict.Mismatch), $"seed {seed}");
                Assert.That(result.Bound < result.Estimate - result.Uncertainty, Is.False, $"seed {seed}");
                Assert.That(seed % 5 != 0 || Agree(seed, new(true, seed, -3 * seed, "1/1000"), 1e-3), $"seed {seed} in another writing");
            }
        }
    }

    [Property(Replay = "11,13", MaxTest = 4)]
    public bool SwappingTheAxesKeepsTheBound(DoNotSize<int> seed) => Agree(seed.Item, new(IsSwapped: true), 1);

    [Property(Replay = "21,13", MaxTest = 4)]
    public bool ShiftingTheDomainKeepsTheBound(DoNotSize<int> seed, DoNotSize<short> x, DoNotSize<short> y) => Agree(seed.Item, new(ShiftX: x.Item, ShiftY: y.Item), 1);

    [Property(Replay = "31,13", MaxTest = 4)]
    public bool ScalingTheInputScalesTheBound(DoNotSize<int> seed, DoNotSize<sbyte> power) =>
        Agree(seed.Item, new(InputFactor: $"-3e{power.Item / 10}"), 3 * Math.Pow(10, power.Item / 10));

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

    /// <summary>At one degree the two programs are the same but for scaling, so the bounds agree to the solver's accuracy.</summary>
    private static bool Agree(int seed, Writing writing, double factor)
    {
        static double? Bound(PdeModel model) =>
            Prover.Search(Claim.Gain, model, Options with { Degree = 3 }, () => new(null, false), null, CancellationToken.None).Proof?.Value.ToDouble();
        double? plain = Bound(RandomModel.Of(seed)), other = Bound(RandomModel.Of(seed, writing));
        return plain is null ? other is null : Math.Abs((other / (factor * plain) ?? 0) - 1) < 1e-5;
    }
}
