using PieGain.Lpi.LegendreCone.Local;
using PieGain.Lpi.Search;

namespace PieGain.Lpi.LegendreCone;

/// <summary>What splitting off the tails leaves of a density: its heads, as a form in a frame's coordinates.</summary>
internal sealed class Heads(Frame frame)
{
    /// <summary>Rounding leaves this much where a mirror makes an entry zero.</summary>
    private const double Noise = 1e-14;

    private readonly Dictionary<(int, int, int, int), DenseMatrix> _heads = [];
    private readonly Dictionary<int, List<DenseMatrix>> _products = [];
    private readonly Dictionary<Atom, List<MatrixPart>> _momentParts = [];

    public Dictionary<AtomPair, Coefficients> InFloatingPoint(Densities densities)
    {
        var side = frame.Bounded.Side;
        return densities.Entries.ToDictionary(entry => entry.Key, entry => Coefficients.Of(entry.Value, side.Home(entry.Key)!));
    }

    /// <summary>The heads of all entries. The matrix is not yet symmetric.</summary>
    public DenseMatrix Of(IReadOnlyDictionary<AtomPair, Coefficients> densities)
    {
        DenseMatrix sum = new(frame.Width, frame.Width);
        foreach (var (pair, coefficients) in densities)
        {
            if (frame.Bounded.Side.Home(pair) is { IsSplit: true } region)
            {
                Add(sum, pair, pair.Count, BernsteinParts(region, coefficients.Bernstein));
                AddUnweighted(sum, pair, region, coefficients.Beyond);
            }
        }

        return sum;
    }

    /// <summary>Adds factor · ⟨Πa, g Πb⟩, where Π projects on the head in the weight g.</summary>
    public void AddWeighted(DenseMatrix sum, AtomPair pair, Weight g, Degrees head, double factor)
    {
        var degrees = frame.DegreesOf(pair.A);
        var alongX = Head(g.Left, g.Right, head.X, degrees.X);
        var alongY = Head(g.Bottom, g.Top, head.Y, degrees.Y);
        Add(sum, pair, factor, [(alongX, alongY)]);
    }

    /// <summary>
    /// Adds the entry ⟨a, s b⟩ − ⟨(I − Π) a, s (I − Π) b⟩ for an s with these Legendre coefficients, where Π has no weight.
    /// </summary>
    public void AddUnweighted(DenseMatrix sum, AtomPair pair, Region region, double[] legendre)
    {
        if (!legendre.AsSpan().ContainsAnyExcept(0))
        {
            return;
        }

        var degrees = frame.DegreesOf(pair.A);
        var head = region.Head(degrees, region.Reach);
        List<(DenseMatrix, DenseMatrix)> parts = [];
        for (int i = 0; i <= region.Reach.X; i++)
        {
            DenseMatrix alongY = new(degrees.Y + 1, degrees.Y + 1);
            for (int j = 0; j <= region.Reach.Y; j++)
            {
                Floats.Add(alongY, legendre[(i * (region.Reach.Y + 1)) + j], Product(j, degrees.Y));
            }

            parts.Add((Product(i, degrees.X), alongY));
        }

        // It is all of ⟨a, s b⟩ that has a moment in the head on either side.
        bool IsInHead(int moment) => moment / (degrees.Y + 1) <= head.X && moment % (degrees.Y + 1) <= head.Y;
        Add(sum, pair, pair.Count, parts, (row, column) => IsInHead(row) || IsInHead(column));
    }

    /// <summary>
    /// Σ c_B ⟨Π_B a, B Π_B b⟩ over the Bernstein polynomials B, where Π_B projects in the weight B. Those that are alike along x
    /// are summed.
    /// </summary>
    private List<(DenseMatrix AlongX, DenseMatrix AlongY)> BernsteinParts(Region region, double[] coefficients)
    {
        var (degrees, span) = (region.Degrees, frame.Bounded.Degrees.On(region.Extent));
        var head = region.Head(span, degrees);
        List<(DenseMatrix, DenseMatrix)> parts = [];
        for (int i = 0; i <= degrees.X; i++)
        {
            DenseMatrix alongY = new(span.Y + 1, span.Y + 1);
            double binomial = (double)Bernstein.Binomial(degrees.X, i);
            for (int j = 0; j <= degrees.Y; j++)
            {
                double factor = coefficients[(i * (degrees.Y + 1)) + j] * binomial * (double)Bernstein.Binomial(degrees.Y, j);
                Floats.Add(alongY, factor, Head(j, degrees.Y - j, head.Y, span.Y));
            }

            parts.Add((Head(i, degrees.X - i, head.X, span.X), alongY));
        }

        return parts;
    }

    /// <summary>Adds factor · aᵀ (Σ X ⊗ Y) b, where a and b are the atoms' moments.</summary>
    /// <param name="keeps">Which entries of the tensor product count, by row and column; all if null.</param>
    private void Add(
        DenseMatrix sum, AtomPair pair, double factor, List<(DenseMatrix, DenseMatrix)> parts, Func<int, int, bool>? keeps = null)
    {
        var left = frame.Moments(pair.A);
        var right = frame.Moments(pair.B);
        DenseMatrix tensor = new(left.Rows, right.Rows);
        foreach (var (alongX, alongY) in parts)
        {
            AddTensorProduct(tensor, alongX, alongY);
        }

        double floor = Noise * Vectors.Norm(tensor.Data) / Math.Sqrt(left.Rows);
        for (int at = 0; at < tensor.Data.Length; at++)
        {
            if (tensor.Data[at] == 0)
            {
                continue;
            }

            bool isNoise = Math.Abs(tensor.Data[at]) < floor;
            if (isNoise || (keeps is not null && !keeps(at / right.Rows, at % right.Rows)))
            {
                tensor.Data[at] = 0;
            }
        }

        foreach (var ofLeft in PartsOf(pair.A))
        {
            foreach (var ofRight in PartsOf(pair.B))
            {
                MatrixPart.AddProduct(sum, factor, ofLeft, tensor, ofRight);
            }
        }
    }

    private List<MatrixPart> PartsOf(Atom atom)
    {
        if (!_momentParts.TryGetValue(atom, out var parts))
        {
            parts = MatrixPart.AllOf(frame.Moments(atom));
            _momentParts[atom] = parts;
        }

        return parts;
    }

    /// <summary>sum += X ⊗ Y.</summary>
    private static void AddTensorProduct(DenseMatrix sum, DenseMatrix alongX, DenseMatrix alongY)
    {
        int countY = alongY.Rows;
        for (int i = 0; i < alongX.Rows; i++)
        {
            for (int k = 0; k < alongX.Columns; k++)
            {
                if (alongX[i, k] != 0)
                {
                    Floats.Add(sum.Part(i * countY, k * countY, countY, countY), alongX[i, k], alongY);
                }
            }
        }
    }

    /// <summary>
    /// The head in the weight x^lower (1 − x)^upper along one axis, on Legendre polynomials of norm 1 up to a degree.
    /// </summary>
    private DenseMatrix Head(int lower, int upper, int head, int degree)
    {
        if (!_heads.TryGetValue((lower, upper, head, degree), out var matrix))
        {
            matrix = new(degree + 1, degree + 1);
            _heads[(lower, upper, head, degree)] = matrix;
            var exact = Projections.Head(lower, upper, head);
            foreach (var (i, row) in exact.Rows.Index())
            {
                foreach (var (k, numerator) in row)
                {
                    matrix[i, k] = Rounding.Quotient(numerator, exact.Denominator) / Frame.InverseNorm(new(i, k));
                }
            }
        }

        return matrix;
    }

    /// <summary>Multiplication by P_n on Legendre polynomials of norm 1 up to a degree.</summary>
    private DenseMatrix Product(int n, int degree)
    {
        if (!_products.TryGetValue(degree, out var products))
        {
            products = Products(degree);
            _products[degree] = products;
        }

        return products[n];
    }

    /// <summary>All of those, by (k + 1) P_(k+1) = (2k + 1) t P_k − k P_(k−1) applied to the matrix of t = 2x − 1.</summary>
    private static List<DenseMatrix> Products(int degree)
    {
        // At twice the size, cutting off t's matrix does not reach the part that is kept.
        int size = (2 * degree) + 2;
        DenseMatrix centred = new(size, size);
        for (int k = 1; k < size; k++)
        {
            centred[k, k - 1] = centred[k - 1, k] = k / Math.Sqrt((4.0 * k * k) - 1);
        }

        List<DenseMatrix> whole = [DenseMatrix.Identity(size), centred];
        for (int k = 1; k < degree; k++)
        {
            DenseMatrix next = new(size, size);
            Dense.AddProduct(next, ((2.0 * k) + 1) / (k + 1), centred, whole[k]);
            Floats.Add(next, -k / (k + 1.0), whole[k - 1]);
            whole.Add(next);
        }

        return whole.ConvertAll(matrix => Floats.Copy(matrix.Part(0, 0, degree + 1, degree + 1)));
    }
}
