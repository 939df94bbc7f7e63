namespace PieGain.Lpi.LegendreCone.Programs;

/// <summary>One matrix that must be positive, as a sum over the variables.</summary>
/// <param name="vectors">Those from which its terms of low rank are built.</param>
internal sealed class BlockBuilder(int size, IReadOnlyList<double[]> vectors)
{
    private readonly SortedDictionary<int, (List<SdpEntry> Entries, List<SdpProduct> Products)> _terms = [];

    public int Size => size;

    /// <inheritdoc cref="SdpBlock.IsLikelySlack"/>
    public bool IsLikelySlack { get; set; }

    /// <summary>Adds a value at (row, column) and at (column, row).</summary>
    public void Add(int variable, int row, int column, double value)
    {
        if (value != 0)
        {
            Terms(variable).Entries.Add(new(Math.Min(row, column), Math.Max(row, column), value));
        }
    }

    /// <summary>Adds the symmetric part of a matrix.</summary>
    public void Add(int variable, DenseMatrix matrix) => SdpEntry.AddSymmetricPart(Terms(variable).Entries, matrix);

    /// <summary>Adds value · (a bᵀ + b aᵀ) for two of the vectors.</summary>
    public void AddProduct(int variable, int a, int b, double value) => Terms(variable).Products.Add(new(a, b, value));

    public double Trace(int variable)
    {
        if (!_terms.TryGetValue(variable, out var terms))
        {
            return 0;
        }

        // The trace of a bᵀ + b aᵀ is 2 aᵀb.
        double TraceOf(SdpProduct product) => 2 * product.Value * Dense.Dot(vectors[product.First], vectors[product.Second]);
        double ofEntries = terms.Entries.Sum(entry => entry.Row == entry.Column ? entry.Value : 0);
        double ofProducts = terms.Products.Sum(TraceOf);
        return ofEntries + ofProducts;
    }

    /// <summary>The matrix at some values of the variables.</summary>
    public DenseMatrix At(IReadOnlyList<double> values)
    {
        // It is the symmetric part of sum + Vᵀ mixed V, where the rows of V are the vectors.
        DenseMatrix sum = new(size, size);
        DenseMatrix mixed = new(vectors.Count, vectors.Count);
        foreach (var (variable, (entries, products)) in _terms)
        {
            double factor = ProgramBuilder.ValueOf(variable, values);
            foreach (var (row, column, value) in entries)
            {
                sum[row, column] += (row == column ? 1 : 2) * factor * value;
            }

            foreach (var (first, second, value) in products)
            {
                mixed[first, second] += 2 * factor * value;
            }
        }

        var rows = Floats.OfRows(vectors, size);
        Dense.AddProduct(sum, 1, rows.Transposed, Dense.Multiply(mixed, rows));
        Dense.Symmetrise(sum, 0.5, 0.5);
        return sum;
    }

    /// <summary>The blocks on its diagonal that no term joins, as a mirror or uncoupled states leave them.</summary>
    public IEnumerable<SdpBlock> Parts()
    {
        // A vector's anchor is its first row that is not zero, or −1. Each vector joins its rows, and each term joins two.
        var anchors = vectors.Select(vector => vector.AsSpan().IndexOfAnyExcept(0)).ToList();
        Partition rows = new(size);
        foreach (var (vector, anchor) in vectors.Zip(anchors))
        {
            for (int row = 0; row < size; row++)
            {
                if (vector[row] != 0)
                {
                    rows.Join(row, anchor);
                }
            }
        }

        bool IsZero(SdpProduct product) => anchors[product.First] < 0 || anchors[product.Second] < 0;
        foreach (var (entries, products) in _terms.Values)
        {
            foreach (var entry in entries)
            {
                rows.Join(entry.Row, entry.Column);
            }

            products.RemoveAll(IsZero);
            foreach (var product in products)
            {
                rows.Join(anchors[product.First], anchors[product.Second]);
            }
        }

        return rows.Classes().Select(members => Part(members, anchors));
    }

    /// <summary>For each number below the count, its position among the members, or −1.</summary>
    private static int[] Positions(IReadOnlyList<int> members, int count)
    {
        int[] positions = [.. Enumerable.Repeat(-1, count)];
        foreach (var (position, member) in members.Index())
        {
            positions[member] = position;
        }

        return positions;
    }

    /// <summary>The block on some rows, with its rows and vectors numbered anew.</summary>
    private SdpBlock Part(int[] members, List<int> anchors)
    {
        var rowOf = Positions(members, size);
        var own = Enumerable.Range(0, vectors.Count).Where(k => anchors[k] >= 0 && rowOf[anchors[k]] >= 0).ToList();
        var vectorOf = Positions(own, vectors.Count);
        List<SdpCoefficient> coefficients = [];
        foreach (var (variable, (entries, products)) in _terms)
        {
            var ownEntries = entries
                .FindAll(entry => rowOf[entry.Row] >= 0)
                .ConvertAll(entry => new SdpEntry(rowOf[entry.Row], rowOf[entry.Column], entry.Value));
            var ownProducts = products
                .FindAll(product => vectorOf[product.First] >= 0)
                .ConvertAll(product => new SdpProduct(vectorOf[product.First], vectorOf[product.Second], product.Value));
            if (ownEntries.Count + ownProducts.Count > 0)
            {
                coefficients.Add(new(variable, [.. ownEntries], [.. ownProducts]));
            }
        }

        var constant = coefficients.Find(coefficient => coefficient.Variable == ProgramBuilder.Constant);
        var restricted = own.Select(k => members.Select(row => vectors[k][row]).ToImmutableArray());
        var ofVariables = coefficients.Where(coefficient => coefficient.Variable != ProgramBuilder.Constant);
        return new(members.Length, constant?.Entries ?? [], [.. ofVariables], [.. restricted]) { IsLikelySlack = IsLikelySlack };
    }

    private (List<SdpEntry> Entries, List<SdpProduct> Products) Terms(int variable)
    {
        if (!_terms.TryGetValue(variable, out var terms))
        {
            terms = ([], []);
            _terms[variable] = terms;
        }

        return terms;
    }
}
