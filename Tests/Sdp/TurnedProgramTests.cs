using PieGain.Sdp;
using static PieGain.Tests.Sdp.RandomPrograms;

namespace PieGain.Tests.Sdp;

public class TurnedProgramTests
{
    [Property(Replay = "11,13", MaxTest = 10)]
    public void TheOptimumAndItsMultipliersAreThoseOfTheOriginal(byte seed)
    {
        var (program, optimum) = Planted(seed, 1, 9, 8, 5, 1);
        TurnedProgram turned = new(program, 1e6);
        var outcome = turned.Unturned(new BuiltinSolver().Solve(turned.Program, CancellationToken.None));
        Assert.That(Cost(program, outcome), Is.EqualTo(optimum).Within(1e-6 * (1 + Math.Abs(optimum))));
        Assert.That(LeastEigenvalue(program, outcome), Is.GreaterThan(-1e-9));
        Assert.That(EquationResidual(program, outcome), Is.LessThan(1e-5));
    }

    // The vectors are full, and the last repeats the first.
    [TestCase(1e6, 1 + 2 + 3)]
    [TestCase(100, 3 * 50)]
    public void VectorsGetFewEntriesUnlessTheBlockIsTooLarge(double mostEntries, int filled)
    {
        ImmutableArray<double> Powers(int power) => [.. Enumerable.Range(1, 50).Select(k => Math.Pow(k, power))];
        SdpBlock block = new(50, [], [new(0, [], [new(0, 1, 1)]), new(1, [], [new(1, 2, 1)])], [Powers(0), Powers(1), Powers(0)]);
        var vectors = new TurnedProgram(new([0, 0], [block]), mostEntries).Program.Blocks[0].Vectors;
        Assert.That(vectors.Sum(vector => vector.Count(value => value != 0)), Is.InRange(filled - 2, filled));
        Assert.That(vectors[0].Zip(vectors[1], (a, b) => a * b).Sum(), Is.EqualTo(50 * 51 / 2).Within(1e-9));
    }
}
