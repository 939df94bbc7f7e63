using System.Numerics;

namespace PieGain.PiAlgebra;

// The rules of one axis, used on both.
internal sealed partial class Block
{
    /// <summary>Σ factors[k] · blocks[k], over as many as there are blocks.</summary>
    public static Block Combination(Rational[] factors, List<Block> blocks)
    {
        List<int> xs = [], ys = [];
        var scales = new Rational[blocks.Count];
        for (int k = 0; k < blocks.Count; k++)
        {
            xs.AddRange(blocks[k]._x);
            ys.AddRange(blocks[k]._y);
            scales[k] = factors[k] / blocks[k].Denominator;
        }

        int[] x = AxisTable.SortedDistinct(xs), y = AxisTable.SortedDistinct(ys);
        BigInteger[] weights = AxisTable.OverOneDenominator(scales, out var denominator), sum = new BigInteger[x.Length * y.Length];
        for (int k = 0; k < blocks.Count; k++)
        {
            var block = blocks[k];
            int[] columns = Array.ConvertAll(block._y, code => Array.BinarySearch(y, code));
            for (int p = 0; p < block.XCount; p++)
            {
                int row = Array.BinarySearch(x, block._x[p]) * y.Length;
                for (int s = 0; s < columns.Length; s++)
                {
                    AddProduct(ref sum[row + columns[s]], weights[k], block.Numerator(p, s));
                }
            }
        }

        return Reduced(x, y, sum, denominator);
    }

    /// <summary>left ∘ right through one component. For each pair of x terms, the y parts are composed first and then spread over x.</summary>
    public static Block Compose(Block left, Block right, Rectangle domain, Component through)
    {
        var x = AxisTable.Products(left._x, right._x, through.Has(Axis.X) ? domain.X : null);
        var y = AxisTable.Products(left._y, right._y, through.Has(Axis.Y) ? domain.Y : null);
        int width = y.Codes.Length;
        BigInteger[] product = new BigInteger[x.Codes.Length * width], alongY = new BigInteger[left.XCount * width], image = new BigInteger[width];
        for (int q = 0; q < right.XCount; q++)
        {
            // Row p of alongY is (left's row p) ∘ (right's row q), and image is left.Y(s) ∘ (right's row q).
            Array.Clear(alongY);
            for (int s = 0; s < left.YCount; s++)
            {
                Array.Clear(image);
                for (int t = 0; t < right.YCount; t++)
                {
                    Spread(y, (s * right.YCount) + t, right.Numerator(q, t), image, 0, 1);
                }

                for (int u = 0; u < width; u++)
                {
                    for (int p = 0; !image[u].IsZero && p < left.XCount; p++)
                    {
                        AddProduct(ref alongY[(p * width) + u], left.Numerator(p, s), image[u]);
                    }
                }
            }

            for (int at = 0; at < alongY.Length; at++)
            {
                Spread(x, (at / width * right.XCount) + q, alongY[at], product, at % width, width);
            }
        }

        return Reduced(x.Codes, y.Codes, product, left.Denominator * right.Denominator * x.Denominator * y.Denominator);
    }

    /// <summary>A linear rule applied to the terms of one axis.</summary>
    public Block Map(Axis axis, Func<AxisTerm, AxisSum> rule)
    {
        if (IsZero)
        {
            return this;
        }

        var table = AxisTable.Images(axis == Axis.X ? _x : _y, rule);
        int[] x = axis == Axis.X ? table.Codes : _x, y = axis == Axis.X ? _y : table.Codes;
        var mapped = new BigInteger[x.Length * y.Length];
        for (int at = 0; at < _numerators.Length; at++)
        {
            int p = at / YCount, s = at % YCount;
            if (axis == Axis.X)
            {
                Spread(table, p, _numerators[at], mapped, s, y.Length);
            }
            else
            {
                Spread(table, s, _numerators[at], mapped, p * y.Length, 1);
            }
        }

        return Reduced(x, y, mapped, Denominator * table.Denominator);
    }

    /// <summary>Adds value times one case of a table to the line of a matrix that begins at start.</summary>
    private static void Spread(AxisTable table, int tableCase, BigInteger value, BigInteger[] matrix, int start, int stride)
    {
        for (int slot = 2 * tableCase; !value.IsZero && slot < (2 * tableCase) + 2; slot++)
        {
            if (!table.Weight[slot].IsZero)
            {
                AddProduct(ref matrix[start + (table.Index[slot] * stride)], table.Weight[slot], value);
            }
        }
    }

    private static void AddProduct(ref BigInteger sum, BigInteger factor, BigInteger value)
    {
        if (!factor.IsZero && !value.IsZero)
        {
            var product = factor.IsOne ? value : factor * value;
            sum = sum.IsZero ? product : sum + product;
        }
    }
}
