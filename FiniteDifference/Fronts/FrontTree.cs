using PieGain.FiniteDifference.Scheme;

namespace PieGain.FiniteDifference.Fronts;

/// <summary>
/// Groups the steps of an elimination into fronts, from the pattern of A + Aᵀ alone. Step k eliminates the unknown order[k], and
/// joins all the later steps that it is joined to. The first of those is its parent.
/// </summary>
internal sealed class FrontTree
{
    /// <summary>A front may take in another step while this share of its entries is not zero.</summary>
    private const double LeastFilled = 0.75;

    private readonly int[] _order;

    /// <summary>For each step, the entries whose row or column it is, and whose other index is not earlier.</summary>
    private readonly List<Entry>[] _entries;

    private FrontTree(SparseRows rows, int[] order)
    {
        _order = order;
        var stepOf = new int[order.Length];
        _entries = new List<Entry>[order.Length];
        for (var step = 0; step < order.Length; step++)
        {
            stepOf[order[step]] = step;
            _entries[step] = [];
        }

        for (var row = 0; row < order.Length; row++)
        {
            for (var index = rows.Starts[row]; index < rows.Starts[row + 1]; index++)
            {
                Entry entry = new(index, stepOf[row], stepOf[rows.Columns[index]]);
                _entries[Math.Min(entry.Row, entry.Column)].Add(entry);
            }
        }
    }

    /// <summary>The fronts of the square matrix in the first rows. Children come before their parents.</summary>
    public static List<Front> Of(SparseRows rows, int[] order)
    {
        FrontTree tree = new(rows, order);
        return tree.Placed(tree.Runs());
    }

    /// <summary>The runs of steps that share a front.</summary>
    private List<Run> Runs()
    {
        List<Run> runs = [];
        var handedOn = new List<int[]>?[_order.Length];
        var lastJoined = new int[_order.Length];
        var filled = 0.0;
        for (var step = 0; step < _order.Length; step++)
        {
            var later = JoinedTo(step, handedOn[step] ?? [], lastJoined);
            handedOn[step] = null;
            if (later.Length > 0)
            {
                (handedOn[later[0]] ??= []).Add(later);
            }

            if (runs is [.., var last] && last.Later.Length > 0 && last.Later[0] == step)
            {
                Run longer = new(last.First, last.Count + 1, later);
                if (filled + later.Length + 1 >= LeastFilled * longer.Entries)
                {
                    (runs[^1], filled) = (longer, filled + later.Length + 1);
                    continue;
                }
            }

            runs.Add(new(step, 1, later));
            filled = later.Length + 1;
        }

        return runs;
    }

    /// <summary>The later steps that a step is joined to, by its own entries or by its children. The first of them comes first.</summary>
    /// <param name="lastJoined">For each step, 1 + the last step that was found to be joined to it.</param>
    private int[] JoinedTo(int step, List<int[]> ofChildren, int[] lastJoined)
    {
        List<int> later = [];
        foreach (var entry in _entries[step])
        {
            Join(Math.Max(entry.Row, entry.Column));
        }

        foreach (var joined in ofChildren)
        {
            foreach (var other in joined)
            {
                Join(other);
            }
        }

        return [.. later];

        void Join(int other)
        {
            if (other > step && lastJoined[other] != step + 1)
            {
                lastJoined[other] = step + 1;
                later.Add(other);
                (later[0], later[^1]) = (Math.Min(later[0], other), Math.Max(later[0], other));
            }
        }
    }

    /// <summary>Gives each entry, and each child's remainder, its place in a front.</summary>
    private List<Front> Placed(List<Run> runs)
    {
        List<Front> fronts = new(runs.Count);
        var waiting = new List<int>?[_order.Length];
        var placeOf = new int[_order.Length];
        foreach (var run in runs)
        {
            Array.Sort(run.Later);
            var unknowns = new int[run.Count + run.Later.Length];
            for (var place = 0; place < unknowns.Length; place++)
            {
                var step = place < run.Count ? run.First + place : run.Later[place - run.Count];
                (unknowns[place], placeOf[step]) = (_order[step], place);
            }

            Front front = new(unknowns, run.Count, [], []);
            for (var step = run.First; step < run.First + run.Count; step++)
            {
                foreach (var (index, row, column) in _entries[step])
                {
                    front.Entries.Add(new(index, (placeOf[row] * front.Width) + placeOf[column]));
                }

                foreach (var child in waiting[step] ?? [])
                {
                    front.Children.Add(new(child, Array.ConvertAll(runs[child].Later, later => placeOf[later])));
                }
            }

            if (run.Later.Length > 0)
            {
                (waiting[run.Later[0]] ??= []).Add(fronts.Count);
            }

            fronts.Add(front);
        }

        return fronts;
    }

    /// <summary>An entry of the sparse matrix, with the steps of its row and its column.</summary>
    private readonly record struct Entry(int Index, int Row, int Column);

    /// <param name="Later">The later steps that its last one is joined to. Its others are joined to none but these and each other.</param>
    private sealed record Run(int First, int Count, int[] Later)
    {
        /// <summary>Those of its rows of U.</summary>
        public double Entries => Count * (Later.Length + ((Count + 1) / 2.0));
    }
}
