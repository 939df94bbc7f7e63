using PieGain.Lpi;
using PieGain.Sdp;
using static PieGain.Tests.Sdp.RandomPrograms;

namespace PieGain.Tests.Sdp;

/// <summary>What both solvers must do.</summary>
[TestFixture(SolverChoice.Builtin)]
[TestFixture(SolverChoice.Csdp)]
public class SolverTests(SolverChoice choice)
{
    /// <summary>[[y, 1], [1, 2]] ⪰ 0, so y ≥ 1/2.</summary>
    internal static readonly SdpBlock Hyperbola = new(2, [new(0, 1, 1), new(1, 1, 2)], [new(0, [new(0, 0, 1)], [])], []);

    [Test]
    public void FindsAPlantedOptimum([Range(1, 6)] int seed)
    {
        var (program, optimum) = Planted(seed, seed, 3 * (seed - 1), 4 * seed, 5, 1, 2);
        var outcome = Solve(program);
        Assert.That(outcome.Status, Is.EqualTo(SdpStatus.Solved));
        Assert.That(Cost(program, outcome), Is.EqualTo(optimum).Within(1e-7 * (1 + Math.Abs(optimum))));
        Assert.That(LeastEigenvalue(program, outcome), Is.GreaterThan(-1e-9));
        Assert.That(EquationResidual(program, outcome), Is.LessThan(1e-6));
        Assert.That(outcome.Iterations, Is.InRange(3, 30));
    }

    // Every block binds at a planted optimum.
    [Test]
    public void ABlockThatWasThoughtSlackStillCounts([Range(0, 2)] int block)
    {
        var (program, optimum) = Planted(3, 3, 6, 12, 5, 2);
        var guessed = program with { Blocks = program.Blocks.SetItem(block, program.Blocks[block] with { IsLikelySlack = true }) };
        var outcome = Solve(guessed);
        Assert.That(Cost(program, outcome), Is.EqualTo(optimum).Within(1e-7 * (1 + Math.Abs(optimum))));
        Assert.That(LeastEigenvalue(program, outcome), Is.GreaterThan(-1e-9));
    }

    [TestCase(0.25, 0.5, 0, 1)]
    [TestCase(3, 3, 1, 2)]
    public void ALikelySlackBlockCostsASecondSolveOnlyIfItBinds(double least, double optimum, double multiplier, int solves)
    {
        SdpBlock atLeast = new(1, [new(0, 0, -least)], [new(0, [new(0, 0, 1)], [])], []) { IsLikelySlack = true };
        int count = 0;
        var outcome = SlackBlocks.Solve(new([1], [atLeast, Hyperbola]), program =>
        {
            count++;
            return Solve(program with { Blocks = [.. program.Blocks.Select(block => block with { IsLikelySlack = false })] });
        });
        Assert.That(outcome.Y[0], Is.EqualTo(optimum).Within(1e-7));
        Assert.That(outcome.X.Select(x => x.Length), Is.EqualTo(new[] { 1, 4 }));
        Assert.That(outcome.X[0][0], Is.EqualTo(multiplier).Within(1e-6));
        Assert.That(count, Is.EqualTo(solves));
    }

    [Test]
    public void AFailedSolveIsNotRepeatedForALikelySlackBlock()
    {
        int count = 0;
        var outcome = SlackBlocks.Solve(new([1], [Hyperbola with { IsLikelySlack = true }, Hyperbola]), _ =>
        {
            count++;
            return SdpOutcome.Without(SdpStatus.Failed, "hung");
        });
        Assert.That((outcome.Status, count), Is.EqualTo((SdpStatus.Failed, 1)));
    }

    [Test]
    public void EntriesAtOnePlaceAddUp() =>
        Assert.That(
            Solve(new([1], [new(2, [new(0, 1, 0.25), new(1, 0, 0.75), new(1, 1, 2)], [new(0, [new(0, 0, 1), new(0, 0, -1), new(0, 0, 0.5)], [new(0, 0, 0.25)])], [[1, 0]])])).Y,
            Is.EqualTo(new[] { 0.5 }).Within(1e-7));

    [Test]
    public void UnusedVariablesAndEmptyBlocksChangeNothing()
    {
        var outcome = Solve(new([1, 0, 0], [new(0, [], [], []), Hyperbola, new(1, [new(0, 0, 1)], [new(2, [new(0, 0, 1), new(0, 0, -1)], [])], [])]));
        Assert.That(outcome.Y, Is.EqualTo(new[] { 0.5, 0, 0 }).Within(1e-7));
        Assert.That(outcome.X.Select(x => x.Length), Is.EqualTo(new[] { 0, 4, 1 }));
        Assert.That(outcome.X[1], Is.EqualTo(new[] { 1, -0.5, -0.5, 0.25 }).Within(1e-4));
    }

    [Test]
    public void UnitsOfAVariableDoNotMatter([Values(1e-9, 1e9)] double unit) =>
        Assert.That(Solve(new([unit], [Hyperbola with { Coefficients = [new(0, [new(0, 0, unit)], [])] }])).Y[0] * unit, Is.EqualTo(0.5).Within(1e-7));

    [TestCase(1, "Solved")]
    [TestCase(-1, "Infeasible")]
    public void AProgramWithNoVariableIsDecided(double constant, string status) =>
        Assert.That(Solve(new([], [new(1, [new(0, 0, constant)], [], [])])).Status.ToString(), Is.EqualTo(status));

    [Test]
    public void SeesInfeasibility() =>
        Assert.That(Solve(new([1], [Hyperbola, new(1, [new(0, 0, 0.4)], [new(0, [new(0, 0, -1)], [])], [])])).Status, Is.EqualTo(SdpStatus.Infeasible));

    [TestCase(-1.0)]
    [TestCase(1.0, 1.0)]
    public void SeesUnboundedness(params double[] cost) => Assert.That(Solve(new([.. cost], [Hyperbola])).Status, Is.EqualTo(SdpStatus.Unbounded));

    [Test]
    public void ANumberThatIsNotFiniteFails() =>
        Assert.That(Solve(new([1], [Hyperbola with { Constant = [new(0, 0, double.NaN)] }])).Status, Is.EqualTo(SdpStatus.Failed));

    [Test]
    public void RefusesAnOversizedProgramWithItsSize()
    {
        Assert.That(Solve(new([.. new double[30_000]], [Hyperbola])).Detail, Does.Contain("30000 variables"));
        Assert.That(Solve(new([1], [Hyperbola with { Size = 1_000_000 }])).Detail, Does.Contain("1000000 wide").And.Contain("GB"));
    }

    [Test]
    public void HeedsCancellation()
    {
        var solver = Installed.Solver(choice);
        Assert.Throws<OperationCanceledException>(() => solver.Solve(new([1], [Hyperbola]), new CancellationToken(canceled: true)));
    }

    private SdpOutcome Solve(SdpProgram program) => Installed.Solver(choice).Solve(program, CancellationToken.None);
}
