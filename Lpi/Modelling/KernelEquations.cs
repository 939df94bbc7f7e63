using PieGain.PiAlgebra;

namespace PieGain.Lpi.Modelling;

/// <summary>One unknown number, which is an entry with Column ≤ Row, and its coefficient in each equation.</summary>
internal sealed record EntryColumn(Unknown Unknown, int Row, int Column, Sparse Coefficients);

/// <summary>Equates kernels: turns constraints on operators into exact linear equations Σ value · coefficients = 0.</summary>
internal static class KernelEquations
{
    /// <summary>The key under which a column holds its share of the objective.</summary>
    public const int Objective = -1;

    /// <summary>The columns, with that of <see cref="Unknown.One"/> first.</summary>
    public static ImmutableArray<EntryColumn> Of(LpiScalar objective, IEnumerable<Constraint> constraints, CancellationToken cancellation)
    {
        OrderedDictionary<Unknown, EntryColumn[]> columns = [];
        ColumnsOf(Unknown.One);
        foreach (var (unknown, factor) in objective.Terms)
        {
            ColumnsOf(unknown)[0].Coefficients.Accumulate(Objective, factor);
        }

        var (factors, equations) = (new AxisFactors(), 0);
        foreach (var (op, isForm) in constraints)
        {
            var coordinates = new KernelCoordinates(factors, op.Source.Domain, isForm, () => equations++);

            // The largest matrix chooses the basis, and so gets the sparsest columns.
            foreach (var term in op.Terms.OrderByDescending(term => term.Unknown.Size))
            {
                SplitTerm[][] left = factors.Split(term.Left), right = factors.Split(term.Right);
                foreach (var (_, a, b, sum) in ColumnsOf(term.Unknown))
                {
                    cancellation.ThrowIfCancellationRequested();
                    (int, int)[] pairs = !term.Unknown.IsMatrix ? [.. Enumerable.Range(0, left.Length).Select(k => (k, k))] : a == b ? [(a, a)] : [(a, b), (b, a)];
                    foreach (var (i, j) in pairs)
                    {
                        coordinates.AddProduct(sum, left[i], right[j], term.Left.Target[i]);
                    }
                }
            }
        }

        return [.. columns.Values.SelectMany(entries => entries)];

        EntryColumn[] ColumnsOf(Unknown unknown) => columns.TryGetValue(unknown, out var known) ? known : columns[unknown] =
            [.. from a in Enumerable.Range(0, unknown.Size) from b in Enumerable.Range(0, a + 1) select new EntryColumn(unknown, a, b, [])];
    }
}
