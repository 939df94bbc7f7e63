using MathNet.Numerics.LinearAlgebra;
using PieGain.FiniteDifference.Fronts;
using PieGain.FiniteDifference.Scheme;

namespace PieGain.Tests.FiniteDifference;

public class FrontTests
{
    // The pattern is not symmetric, and runs from a diagonal to fronts that are wider than a panel.
    [Property(Replay = "11,13", MaxTest = 60)]
    public void SolutionsAgreeWithMathNetInAnyOrder(int seed, byte size, byte density)
    {
        Random random = new(seed);
        int n = 1 + (size % 120);
        double share = Math.Pow(density / 255.0, 3);
        var matrix = Matrix<double>.Build.Dense(n, n, (i, j) => i == j ? n : random.NextDouble() < share ? random.NextDouble() - 0.5 : 0);
        int[] order = [.. Enumerable.Range(0, n)];
        random.Shuffle(order);
        var right = Vector<double>.Build.Dense(n, _ => random.NextDouble());
        double[] solution = new double[n], ofTranspose = new double[n];

        var factors = Factor(matrix, order);
        factors.Solve([.. right], solution);
        factors.SolveTransposed([.. right], ofTranspose);

        Assert.That(solution, Is.EqualTo(matrix.Solve(right).ToArray()).Within(1e-13));
        Assert.That(ofTranspose, Is.EqualTo(matrix.Transpose().Solve(right).ToArray()).Within(1e-13));
    }

    // Its hub first fills everything, and its hub last nothing.
    [TestCase(false, 40 * 40)]
    [TestCase(true, 40 + (2 * 39))]
    public void EntriesCountsTheFillOfAnArrow(bool isHubLast, int entries)
    {
        var arrow = Matrix<double>.Build.Dense(40, 40, (i, j) => i == j ? 100 : i * j == 0 ? 1 : 0);
        var order = Enumerable.Range(0, 40);
        Assert.That(Factor(arrow, [.. isHubLast ? order.Reverse() : order]).Entries, Is.EqualTo(entries));
    }

    [Test]
    public void ASmallPivotIsDeclined([Values(0, 1e-5, double.NaN)] double pivot) =>
        Assert.That(Factor(Matrix<double>.Build.DenseOfArray(new[,] { { pivot, 1 }, { 1, 1 } }), [0, 1]), Is.Null);

    [Test]
    public void ASingularMatrixIsDeclined() => Assert.That(Factor(Matrix<double>.Build.Dense(2, 2, 1), [0, 1]), Is.Null);

    private static FrontalFactors Factor(Matrix<double> matrix, int[] order)
    {
        SparseRows rows = new();
        foreach (var row in matrix.EnumerateRows())
        {
            foreach (var (column, value) in row.EnumerateIndexed().Where(entry => entry.Item2 != 0))
            {
                rows.Add(column, value);
            }

            rows.EndRow();
        }

        return FrontalFactors.Of(FrontTree.Of(rows, order), [.. rows.Values], 1e-4, CancellationToken.None);
    }
}
