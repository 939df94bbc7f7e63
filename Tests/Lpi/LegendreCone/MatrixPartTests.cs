using MathNet.Numerics.LinearAlgebra;
using PieGain.Lpi.LegendreCone;
using PieGain.Sdp;

namespace PieGain.Tests.Lpi.LegendreCone;

public class MatrixPartTests
{
    // A row and a column meet only if they are alike modulo the number of classes. Some are empty.
    [Property(Replay = "11,13", MaxTest = 40)]
    public void ProductsOfThePartsAddUpToTheWholeProduct(int seed, byte classes, byte leftRows, byte rightRows)
    {
        const int Width = 90;
        Random random = new(seed);
        int count = 1 + (classes % 9);
        Matrix<double> Striped(int rows) =>
            Matrix<double>.Build.Dense(rows, Width, (i, j) => (i - j) % count == 0 && i % 7 != 3 ? random.NextDouble() : 0);
        Matrix<double> left = Striped(1 + (leftRows % 100)), right = Striped(1 + (rightRows % 100));
        var middle = Matrix<double>.Build.Dense(left.RowCount, right.RowCount, (i, j) => (i + j) % 2 == 0 ? random.NextDouble() : 0);

        DenseMatrix sum = new(Width, Width);
        foreach (var (ofLeft, ofRight) in from a in MatrixPart.AllOf(Own(left)) from b in MatrixPart.AllOf(Own(right)) select (a, b))
        {
            MatrixPart.AddProduct(sum, -2, ofLeft, Own(middle), ofRight);
        }

        Assert.That(sum.Data, Is.EqualTo((-2 * left.Transpose() * middle * right).ToRowMajorArray()).Within(1e-9));
    }

    private static DenseMatrix Own(Matrix<double> matrix) => new(matrix.ToRowMajorArray(), matrix.RowCount, matrix.ColumnCount);
}
