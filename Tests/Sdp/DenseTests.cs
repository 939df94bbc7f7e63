using MathNet.Numerics.LinearAlgebra;
using PieGain.Sdp;

namespace PieGain.Tests.Sdp;

public class DenseTests
{
    [Property(Replay = "11,13", MaxTest = 60)]
    public bool ProductAgreesWithMathNet(byte rows, byte depth, byte columns, bool turnA, bool turnB, bool upper) =>
        ProductError(rows % 40, depth % 40, columns % 40, turnA, turnB, upper) < 1e-12;

    [Test]
    public void LargeProductAgreesWithMathNet([Values] bool upper) =>
        Assert.That(ProductError(301, 203, 299, true, false, upper), Is.LessThan(1e-11));

    // A product uses only the width that this machine has.
    [Test]
    public void BothWidthsOfTileAgreeWithMathNet([Values] bool isWide, [Values(1, 6)] int rows)
    {
        int columns = 2 * (isWide ? WideLanes.Count : UsualLanes.Count);
        DenseMatrix a = Random(rows, 11, true), c = Random(6, columns, false);
        DenseMatrix b = new(Copy(Random(11, columns, false)).ToRowMajorArray(), 11, columns);
        var expected = Copy(c).SubMatrix(0, rows, 0, columns) + (3 * Copy(a) * Copy(b));
        if (isWide)
        {
            Dense.AddTile<WideLanes, System.Runtime.Intrinsics.Vector512<double>>(ref c[0, 0], c.RowStride, 3, a, ref b[0, 0]);
        }
        else
        {
            Dense.AddTile<UsualLanes, System.Numerics.Vector<double>>(ref c[0, 0], c.RowStride, 3, a, ref b[0, 0]);
        }

        Assert.That((Copy(c).SubMatrix(0, rows, 0, columns) - expected).InfinityNorm(), Is.LessThan(1e-12));
    }

    [Test]
    public void CholeskySolvesAPositiveSystem([Values(1, 2, 13, 24, 25, 61, 230)] int n)
    {
        var root = Copy(Random(n, n, false));
        var a = root.TransposeThisAndMultiply(root) + Matrix<double>.Build.DenseIdentity(n);
        var factor = new DenseMatrix(a.ToRowMajorArray(), n, n);
        Assert.That(Dense.Cholesky(factor));
        Assert.That((Copy(factor).UpperTriangle() - a.Cholesky().Factor.Transpose()).InfinityNorm(), Is.LessThan(1e-9));
        var b = a.RowSums().ToArray();
        Dense.Solve(factor, b);
        Assert.That(b, Is.All.EqualTo(1).Within(1e-9));
    }

    [Test]
    public void CholeskyRejectsWhatIsNotPositive([Values(0, 49)] int place, [Values(0, -1, double.NaN, double.PositiveInfinity)] double value)
    {
        var a = DenseMatrix.Identity(50);
        a[place, place] = value;
        Assert.That(Dense.Cholesky(a), Is.False);
    }

    [Test]
    public void ShapesMustAgree() => Assert.Throws<ArgumentException>(() => Dense.Multiply(new(2, 3), new(2, 3)));

    private static double ProductError(int rows, int depth, int columns, bool turnA, bool turnB, bool upper)
    {
        DenseMatrix a = Random(rows, depth, turnA), b = Random(depth, columns, turnB), c = Random(rows, columns, false);
        var expected = depth == 0 || rows * columns == 0 ? Copy(c) : Copy(c) - (2 * Copy(a) * Copy(b));
        Dense.AddProduct(c, -2, a, b, upper);
        return expected.EnumerateIndexed().Where(e => !upper || e.Item1 <= e.Item2).Select(e => Math.Abs(e.Item3 - c[e.Item1, e.Item2])).Append(0).Max();
    }

    private static DenseMatrix Random(int rows, int columns, bool transposed)
    {
        var random = new Random((rows * 1000) + columns);
        var n = Math.Max(rows, columns) + 3;
        var whole = new DenseMatrix([.. Enumerable.Range(0, n * n).Select(_ => random.NextDouble() - 0.5)], n, n);
        return (transposed ? whole.Transposed : whole).Part(1, 2, rows, columns);
    }

    private static Matrix<double> Copy(DenseMatrix a) => Matrix<double>.Build.Dense(a.Rows, a.Columns, (i, j) => a[i, j]);
}
