using PieGain.Lpi.Solvers;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>One variable's form on the bounded functionals, summed in a frame's coordinates.</summary>
internal sealed class MomentMatrix(Frame frame)
{
    private readonly DenseMatrix _sum = new(frame.Width, frame.Width);

    /// <summary>Adds value · a · b.</summary>
    public void Add(double[] a, double value, double[] b) => Vectors.AddOuter(_sum, value, a, b);

    /// <summary>Adds ⟨a, g b⟩ − ⟨(I − Π) a, g (I − Π) b⟩: the products of moments of which at least one is in the head.</summary>
    public void AddHead(AtomPair pair, IReadOnlyCollection<KeyValuePair<Monomial, double>> g, int headX, int headY)
    {
        double[][] left = frame.Moments(pair.A), right = frame.Moments(pair.B);
        int countY = CountY(pair.A), countX = left.Length / countY;
        var parts = g.Select(term => (X: Multiplier(term.Key.X, countX), Y: Multiplier(term.Key.Y, countY), term.Value)).ToArray();
        var factors = new double[right.Length];
        for (int p = 0; p < left.Length; p++)
        {
            var (i, j) = Math.DivRem(p, countY);
            bool inHead = i <= headX && j <= headY;
            Array.Clear(factors);
            foreach (var (x, y, value) in parts)
            {
                for (int k = 0; k < (inHead ? countX : Math.Min(countX, headX + 1)); k++)
                {
                    for (int l = 0; x[i][k] != 0 && l < (inHead ? countY : Math.Min(countY, headY + 1)); l++)
                    {
                        factors[(k * countY) + l] += value * x[i][k] * y[j][l];
                    }
                }
            }

            if (factors.AsSpan().ContainsAnyExcept(0))
            {
                Add(left[p], pair.Count, Vectors.Combine(factors, right));
            }
        }
    }

    /// <summary>Adds ⟨(Π_n − Π_head) a, b⟩, which is what Bessel's inequality keeps of a tail.</summary>
    public void AddBeyondHead(AtomPair pair, int head)
    {
        double[][] left = frame.Moments(pair.A), right = frame.Moments(pair.B);
        int countY = CountY(pair.A);
        foreach (int p in Enumerable.Range(0, left.Length).Where(p => p / countY > head || p % countY > head))
        {
            Add(left[p], pair.Count, right[p]);
        }
    }

    /// <summary>Hands the sum to the program, and starts again from zero.</summary>
    public void MoveTo(ProgramBuilder program, int block, int variable)
    {
        Dense.Symmetrise(_sum, 0.5, 0.5);
        Vectors.WithoutNoise(_sum.Data, 1e-14);
        for (int i = 0; i < frame.Width; i++)
        {
            for (int j = i; j < frame.Width; j++)
            {
                program.Add(block, variable, i, j, _sum[i, j]);
            }
        }

        Array.Clear(_sum.Data);
    }

    /// <summary>Multiplication by x^power, on the first Legendre polynomials of norm 1.</summary>
    private static double[][] Multiplier(int power, int count) => [.. Enumerable.Range(0, count).Select(i =>
        Enumerable.Range(0, count).Select(k => LegendreBasis.Times(power, i).GetValueOrDefault(k).ToDouble() * Math.Sqrt(((2 * i) + 1.0) / ((2 * k) + 1))).ToArray())];

    private int CountY(Atom atom) => frame.Span.Operators.Region(atom).Has(Axis.Y) ? frame.Span.Degree + 1 : 1;
}
