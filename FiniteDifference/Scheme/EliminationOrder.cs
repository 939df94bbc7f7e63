using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>An order of the unknowns that keeps LU factors sparse.</summary>
internal static class EliminationOrder
{
    /// <summary>Minimum degree on the graph of the grid's points, with a point's unknowns together by rising rank. On the unknowns' own graph a wave fills far more.</summary>
    public static int[] Of(SparseRows rows, int[] nodeOfUnknown, int[] ranks)
    {
        var count = 0;
        foreach (var node in nodeOfUnknown)
        {
            count = Math.Max(count, node + 1);
        }

        // Each node's unknowns as a linked list, with 0 for its end.
        var (first, next) = (new int[count], new int[nodeOfUnknown.Length]);
        for (var rank = 1; rank >= 0; rank--)
        {
            for (var k = nodeOfUnknown.Length - 1; k >= 0; k--)
            {
                if (ranks[k] == rank)
                {
                    (next[k], first[nodeOfUnknown[k]]) = (first[nodeOfUnknown[k]], k + 1);
                }
            }
        }

        SparseRows graph = new();
        for (var node = 0; node < count; node++)
        {
            for (var k = first[node] - 1; k >= 0; k = next[k] - 1)
            {
                for (var entry = rows.Starts[k]; entry < rows.Starts[k + 1]; entry++)
                {
                    graph.Add(nodeOfUnknown[rows.Columns[entry]], 1);
                }
            }

            graph.EndRow();
        }

        var nodes = AMD.Generate(new SparseMatrix(count, count, [.. graph.Values], [.. graph.Columns], [.. graph.Starts]), ColumnOrdering.MinimumDegreeAtPlusA);
        List<int> order = new(nodeOfUnknown.Length);
        for (var place = 0; place < count; place++)
        {
            for (var k = first[nodes[place]] - 1; k >= 0; k = next[k] - 1)
            {
                order.Add(k);
            }
        }

        return [.. order];
    }
}
