using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PieGain.Sdp;

internal static partial class Dense
{
    // A tile of 6 rows and two vectors fills the registers, and a panel of Depth × Width stays in the second-level cache.
    private const int TileRows = 6, Depth = 192, Width = 192;

    [ThreadStatic]
    private static double[]? _panel;

    private static int TileColumns => 2 * (Vector512.IsHardwareAccelerated ? WideLanes.Count : UsualLanes.Count);

    public static DenseMatrix Multiply(DenseMatrix a, DenseMatrix b)
    {
        var product = new DenseMatrix(a.Rows, b.Columns);
        AddProduct(product, 1, a, b);
        return product;
    }

    /// <summary>M v.</summary>
    public static double[] Times(this DenseMatrix matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[matrix.Rows];
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = Dot(matrix.Row(i), vector);
        }

        return product;
    }

    /// <summary>Q M Qᵀ.</summary>
    public static DenseMatrix Congruent(DenseMatrix q, DenseMatrix matrix) => Multiply(Multiply(q, matrix), q.Transposed);

    /// <summary>c += scale · a b. With <paramref name="upper"/>, what ends up below the diagonal of c is of no use.</summary>
    public static void AddProduct(DenseMatrix c, double scale, DenseMatrix a, DenseMatrix b, bool upper = false)
    {
        if (a.Rows != c.Rows || b.Columns != c.Columns || a.Columns != b.Rows || c.ColumnStride != 1)
        {
            throw new ArgumentException("The shapes of a product do not agree.");
        }

        if (2.0 * c.Rows * c.Columns * a.Columns < WorkForTwoThreads)
        {
            AddColumns(c, scale, a, b, upper, 0, c.Columns);
        }
        else
        {
            AddHalves(c, scale, a, b, upper);
        }
    }

    private static void AddHalves(DenseMatrix c, double scale, DenseMatrix a, DenseMatrix b, bool upper)
    {
        var middle = (int)(c.Columns * (upper ? Math.Sqrt(0.5) : 0.5)) / TileColumns * TileColumns;
        Parallel.Invoke(() => AddColumns(c, scale, a, b, upper, 0, middle), () => AddColumns(c, scale, a, b, upper, middle, c.Columns));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddColumns(DenseMatrix c, double scale, DenseMatrix a, DenseMatrix b, bool upper, int from, int to)
    {
        var packed = _panel ??= new double[Depth * Width];
        Span<double> edge = stackalloc double[TileRows * TileColumns];
        for (var left = from; left < to; left += Width)
        {
            var right = Math.Min(to, left + Width);
            var bottom = upper ? Math.Min(c.Rows, right) : c.Rows;
            for (var k = 0; k < a.Columns; k += Depth)
            {
                var depth = Math.Min(Depth, a.Columns - k);
                Pack(b.Part(k, left, depth, right - left), packed);
                for (var i = 0; i < bottom; i += TileRows)
                {
                    var rows = Math.Min(TileRows, bottom - i);
                    for (var j = upper && i > left ? i - ((i - left) % TileColumns) : left; j < right; j += TileColumns)
                    {
                        var columns = Math.Min(TileColumns, right - j);
                        var whole = rows == TileRows && columns == TileColumns;
                        ref var target = ref whole ? ref c[i, j] : ref edge[0];
                        AddTile(ref target, whole ? c.RowStride : TileColumns, scale, a.Part(i, k, rows, depth), ref packed[(j - left) * depth]);
                        if (!whole)
                        {
                            for (var r = 0; r < rows; r++)
                            {
                                AddScaled(c.Row(i + r).Slice(j, columns), 1, edge.Slice(r * TileColumns, columns));
                            }

                            edge.Clear();
                        }
                    }
                }
            }
        }
    }

    /// <summary>Lays b out in strips one tile wide, the last padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(DenseMatrix b, double[] packed)
    {
        var at = 0;
        for (var j = 0; j < b.Columns; j += TileColumns)
        {
            for (var k = 0; k < b.Rows; k++, at += TileColumns)
            {
                if (b.ColumnStride == 1 && j + TileColumns <= b.Columns)
                {
                    for (var l = 0; l < TileColumns; l += Vector<double>.Count)
                    {
                        Vector.LoadUnsafe(ref b[k, j + l]).StoreUnsafe(ref packed[at + l]);
                    }

                    continue;
                }

                for (var l = 0; l < TileColumns; l++)
                {
                    packed[at + l] = j + l < b.Columns ? b[k, j + l] : 0;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTile(ref double c, nint stride, double scale, in DenseMatrix a, ref double b)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            AddTile<WideLanes, Vector512<double>>(ref c, stride, scale, a, ref b);
        }
        else
        {
            AddTile<UsualLanes, Vector<double>>(ref c, stride, scale, a, ref b);
        }
    }

    /// <summary>One tile of the product. If there are too few rows, the last is repeated, so that nothing is read outside them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    internal static void AddTile<TLanes, TVector>(ref double c, nint stride, double scale, in DenseMatrix rows, ref double b)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        nint down = rows.RowStride, across = rows.ColumnStride;
        int last = rows.Rows - 1, depth = rows.Columns;
        ref var a = ref rows[0, 0];
        ref var a1 = ref Unsafe.Add(ref a, down * Math.Min(1, last));
        ref var a2 = ref Unsafe.Add(ref a, down * Math.Min(2, last));
        ref var a3 = ref Unsafe.Add(ref a, down * Math.Min(3, last));
        ref var a4 = ref Unsafe.Add(ref a, down * Math.Min(4, last));
        ref var a5 = ref Unsafe.Add(ref a, down * Math.Min(5, last));
        TVector l0 = default, l1 = default, l2 = default, l3 = default, l4 = default, l5 = default;
        TVector r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default;
        for (nint at = 0, k = 0, end = depth * 2 * TLanes.Count; k < end; k += 2 * TLanes.Count, at += across)
        {
            var left = TLanes.Load(ref Unsafe.Add(ref b, k));
            var right = TLanes.Load(ref Unsafe.Add(ref b, k + TLanes.Count));
            var x = TLanes.Repeat(Unsafe.Add(ref a, at));
            l0 = TLanes.MultiplyAdd(x, left, l0);
            r0 = TLanes.MultiplyAdd(x, right, r0);
            x = TLanes.Repeat(Unsafe.Add(ref a1, at));
            l1 = TLanes.MultiplyAdd(x, left, l1);
            r1 = TLanes.MultiplyAdd(x, right, r1);
            x = TLanes.Repeat(Unsafe.Add(ref a2, at));
            l2 = TLanes.MultiplyAdd(x, left, l2);
            r2 = TLanes.MultiplyAdd(x, right, r2);
            x = TLanes.Repeat(Unsafe.Add(ref a3, at));
            l3 = TLanes.MultiplyAdd(x, left, l3);
            r3 = TLanes.MultiplyAdd(x, right, r3);
            x = TLanes.Repeat(Unsafe.Add(ref a4, at));
            l4 = TLanes.MultiplyAdd(x, left, l4);
            r4 = TLanes.MultiplyAdd(x, right, r4);
            x = TLanes.Repeat(Unsafe.Add(ref a5, at));
            l5 = TLanes.MultiplyAdd(x, left, l5);
            r5 = TLanes.MultiplyAdd(x, right, r5);
        }

        var factor = TLanes.Repeat(scale);
        Store(ref c, factor, l0, r0);
        Store(ref Unsafe.Add(ref c, stride), factor, l1, r1);
        Store(ref Unsafe.Add(ref c, 2 * stride), factor, l2, r2);
        Store(ref Unsafe.Add(ref c, 3 * stride), factor, l3, r3);
        Store(ref Unsafe.Add(ref c, 4 * stride), factor, l4, r4);
        Store(ref Unsafe.Add(ref c, 5 * stride), factor, l5, r5);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Store(ref double row, TVector factor, TVector left, TVector right)
        {
            ref var second = ref Unsafe.Add(ref row, TLanes.Count);
            TLanes.Store(ref row, TLanes.MultiplyAdd(factor, left, TLanes.Load(ref row)));
            TLanes.Store(ref second, TLanes.MultiplyAdd(factor, right, TLanes.Load(ref second)));
        }
    }
}
