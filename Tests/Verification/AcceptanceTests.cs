using PieGain.Lpi;
using PieGain.Pde;
using PieGain.Proof;
using PieGain.Verification;

namespace PieGain.Tests.Verification;

/// <summary>Every model against its true gain or rate.</summary>
[Parallelizable(ParallelScope.All)]
public class AcceptanceTests
{
    private const double ReferenceError = 2e-7;

    private static IEnumerable<ReferenceGain> Stable => Repository.ReferenceGains.Where(reference => reference.Gain is not null);

    private static IEnumerable<ReferenceGain> OfThePaper =>
        Stable.Where(reference => reference.Model is "kiss" or "varying-reaction" or "varying-disturbance" or "two-insulated-edges");

    // One of each kind: the solver sees only a program, and CSDP is the slower of the two.
    private static IEnumerable<ReferenceGain> ForCsdp => Stable.Where(reference => reference.Model
        is "kiss" or "robin" or "damped-wave" or "boundary-flux" or "transport"
        or "rod" or "delay" or "dashpot" or "thermostat" or "field-to-field");

    [TestCaseSource(nameof(Stable))]
    public void TheBuiltinSolverReachesTheGap(ReferenceGain reference) => AssertReached(reference, SolverChoice.Builtin);

    [TestCaseSource(nameof(ForCsdp))]
    public void CsdpReachesTheGap(ReferenceGain reference)
    {
        if (SdpSolvers.Choose(SolverChoice.Automatic).Name != "csdp")
        {
            Assert.Ignore("CSDP is not installed.");
        }

        AssertReached(reference, SolverChoice.Csdp);
    }

    [TestCaseSource(nameof(OfThePaper))]
    public void ThePapersModelsAreEnclosedToSixDigitsInASmallCertificate(ReferenceGain reference)
    {
        var result = Gain.Prove(Load(reference.Model), new ProofOptions { Tolerance = 4e-7, Solver = SolverChoice.Builtin });
        Assert.That(result.Bound / result.Lower - 1, Is.InRange(0, 1e-6));
        Assert.That(reference.Gain, Is.InRange(result.Lower * (1 - ReferenceError), result.Bound * (1 + ReferenceError)));
        Assert.That(result.Certificate.Json, Has.Length.LessThan(1_000_000));
    }

    [TestCase("kiss", (2 * Math.PI * Math.PI) - 9)]
    [TestCase("kiss-19", (2 * Math.PI * Math.PI) - 19)]
    [TestCase("advection", (2 * Math.PI * Math.PI) - 5)]
    [TestCase("damped-wave", 1)]
    [TestCase("rod", Math.PI * Math.PI / 4)]
    [TestCase("rods-side-by-side", (Math.PI * Math.PI) - 5)]
    [TestCase("dashpot", 0.549306144, Description = "ln(3)/2")]
    public void TheRateIsEnclosedToOnePercent(string model, double rate)
    {
        var result = Stability.Prove(Load(model), new ProofOptions { Tolerance = 5e-3, Solver = SolverChoice.Builtin });
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Verified), result.Reason);
        Assert.That(result.Rate, Is.InRange(0.99 * rate, rate));
        Assert.That(result.RateAtMost, Is.InRange(rate, 1.01 * rate));
    }

    private static PdeModel Load(string name) => PdeModel.Load(Repository.ModelPath(name));

    private static void AssertReached(ReferenceGain reference, SolverChoice solver)
    {
        var result = Gain.Prove(Load(reference.Model), new ProofOptions { Tolerance = reference.Gap / 2, Solver = solver });
        Assert.That((result.Verdict, result.WellPosed), Is.EqualTo((Verdict.Verified, WellPosedness.Shown)), result.Reason);
        Assert.That(result.Bound / reference.Gain - 1, Is.InRange(-ReferenceError, reference.Gap), "the bound");
        Assert.That(1 - (result.Lower / reference.Gain), Is.InRange(-ReferenceError, 2 * reference.Gap), "the lower bound");
    }
}
