using PieGain.Sdp;

namespace PieGain.Tests.Sdp;

public class NarrowBlocksTests
{
    /// <summary>y₀ + y₁ ≥ 0, on the diagonal of a wide block.</summary>
    private static readonly SdpBlock Wide = new(200, [], [new(0, Diagonal(200), []), new(1, Diagonal(200), [])], []);

    [Test]
    public void NarrowBlocksThatCannotHoldRuleOutTheProgram()
    {
        SdpProgram program = new([1, 0], [Wide, AtLeast(2), AtMost(1)]);
        Assert.That(Solve(NarrowBlocks.Of(program)).Status, Is.EqualTo(SdpStatus.Infeasible));
        Assert.That(Solve(program).Status, Is.EqualTo(SdpStatus.Infeasible));
    }

    [TestCase(1, 2)]
    [TestCase(1e6, 1.00001e6)]
    [TestCase(-1e-7, 1e-7)]
    public void OtherwiseTheOptimumIsThatOfTheWhole(double least, double most)
    {
        var outcome = Solve(new([1, 0], [Wide, AtLeast(least), AtMost(most)]));
        Assert.That(outcome.Y[0], Is.EqualTo(-most).Within(1e-6 * (1 + most)));
    }

    [Test]
    public void OnlyTheirOwnVariablesAreKept() =>
        Assert.That(NarrowBlocks.Of(new([1, 0], [Wide, AtLeast(1)])).Cost, Is.EqualTo(new[] { 0.0 }));

    [Test]
    public void AProgramOfOneSortOfBlockIsNotSplit()
    {
        Assert.That(NarrowBlocks.Of(new([1, 0], [Wide])), Is.Null);
        Assert.That(NarrowBlocks.Of(new([0, 1], [AtLeast(1)])), Is.Null);
    }

    private static SdpOutcome Solve(SdpProgram program) => new BuiltinSolver().Solve(program, CancellationToken.None);

    private static SdpBlock AtLeast(double least) => new(1, [new(0, 0, -least)], [new(1, Diagonal(1), [])], []);

    private static SdpBlock AtMost(double most) => new(1, [new(0, 0, most)], [new(1, [new(0, 0, -1)], [])], []);

    private static System.Collections.Immutable.ImmutableArray<SdpEntry> Diagonal(int size) =>
        [.. Enumerable.Range(0, size).Select(k => new SdpEntry(k, k, 1))];
}
