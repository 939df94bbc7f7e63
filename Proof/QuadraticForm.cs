using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>A running sum of quadratic forms: PI operators of low degree, and apart from them a matrix over moments.</summary>
internal sealed class QuadraticForm(AtomOperators atoms)
{
    private const double MostWork = 5e7;
    private readonly List<PiOperator> _operators = [];
    private readonly Dictionary<Pair, Polynomial> _products = [];
    private readonly Dictionary<Pair, Dictionary<Sparse, Sparse>> _heads = [];
    private readonly Dictionary<Moment, int> _positions = [];
    private readonly List<Sparse> _matrix = [], _kernels = [];
    private double _work;

    /// <summary>Adds ⟨·, op ·⟩.</summary>
    public void Add(PiOperator op) => _operators.Add(op);

    /// <summary>Adds factor · a · b.</summary>
    public void Add(Moment a, Rational factor, Moment b)
    {
        int first = Position(a), second = Position(b);
        _matrix[Math.Max(first, second)].Accumulate(Math.Min(first, second), factor);
    }

    /// <summary>Adds ⟨a, g b⟩.</summary>
    public void Add(Atom a, Polynomial g, Atom b) => _products[new(a, b)] = _products.GetValueOrDefault(new(a, b), Polynomial.Zero) + g;

    /// <summary>Adds factor · ⟨(I − Π) a, g (I − Π) b⟩ = factor · (⟨a, g b⟩ − ⟨Πa, g Πb⟩), where Π projects, in the weight g, on the degrees up to the heads.</summary>
    public void AddTails(Atom a, Rational factor, Weight g, Atom b, int headX, int headY)
    {
        static double Entries(int head, int degree) => (head + degree + 2.0) * (degree + 1);
        RejectedException.Unless((_work += Entries(headX, g.Left + g.Right) * Entries(headY, g.Bottom + g.Top)) <= MostWork, "The heads and weights are too large to check.");
        Add(a, g.Value * factor, b);

        // The head is a tensor product, so terms that are alike along x are summed along y first. Along an axis that it lacks, an atom is constant.
        int Head(Axis axis, int head) => atoms.Region(a).Has(axis) ? head : Math.Min(head, 0);
        var alongX = LegendreBasis.Projection(g.Left, g.Right, Head(Axis.X, headX));
        _heads.TryAdd(new(a, b), []);
        _heads[new(a, b)].TryAdd(alongX, []);
        _heads[new(a, b)][alongX].Accumulate(LegendreBasis.Projection(g.Bottom, g.Top, Head(Axis.Y, headY)), -factor);
    }

    /// <summary>Ends the sum. Gives its symmetric matrix in the coordinates of kernels, which is empty just when it is zero, or null if its rank is not finite.</summary>
    /// <param name="coordinates">A linear map from kernels to other coordinates, for the search.</param>
    public Dictionary<int, Sparse>? Finish(CancellationToken cancellation, Converter<Sparse, Sparse>? coordinates = null)
    {
        foreach (var ((a, b), g) in _products)
        {
            cancellation.ThrowIfCancellationRequested();
            RejectedException.Unless(atoms.Region(a) == atoms.Region(b), "A term joins atoms of different regions.");
            Add(atoms[a].Adjoint * (PiOperator.Multiplier(atoms[a].Target, g) * atoms[b]));
        }

        foreach (var ((a, b), head) in _heads)
        {
            foreach (var (x, row) in Integers.TensorSum([.. head.Keys], [.. head.Values]))
            {
                foreach (var (y, value) in row)
                {
                    var ((i, k), (j, l)) = (LegendreBasis.Degrees(x), LegendreBasis.Degrees(y));
                    Add(new Moment(a, i, j), value, new Moment(b, k, l));
                }
            }
        }

        var local = PiOperator.Sum(atoms.Space, atoms.Space, _operators);
        var twice = local + local.Adjoint;
        if (!twice.IsFiniteRank)
        {
            return null;
        }

        // A term of finite rank is the product of two monomial moments of the components.
        Dictionary<(int, int, int), int> monomials = [];
        int Monomial(int column, int i, int j) => monomials.TryGetValue((column, i, j), out int known) ? known : monomials[(column, i, j)] =
            Append(LegendreBasis.Kernel(Block.Of(new BlockTerm(new(AxisKind.Multiplier, i, 0), new(AxisKind.Multiplier, j, 0), 1)), column, 0, 0));
        foreach (var (row, column) in from row in Enumerable.Range(0, atoms.Space.Count) from column in Enumerable.Range(0, atoms.Space.Count) select (row, column))
        {
            Array.ForEach(twice[row, column].Terms(), t => _matrix[Monomial(row, t.X.Outer, t.Y.Outer)].Accumulate(Monomial(column, t.X.Inner, t.Y.Inner), t.Coefficient / 2));
        }

        return Integers.Congruence(_matrix, coordinates is null ? _kernels : _kernels.ConvertAll(coordinates), cancellation);
    }

    private int Position(Moment moment) => _positions.TryGetValue(moment, out int known) ? known : _positions[moment] = Append(atoms.Kernel(moment));

    private int Append(Sparse kernel)
    {
        _kernels.Add(kernel);
        _matrix.Add([]);
        return _kernels.Count - 1;
    }

    private sealed record Pair(Atom A, Atom B);
}
