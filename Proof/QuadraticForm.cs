using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>A running sum of quadratic forms: PI operators of low degree, and apart from them a matrix over moments.</summary>
internal sealed class QuadraticForm(AtomOperators atoms)
{
    private const double MostWork = 5e7;
    private readonly List<PiOperator> _operators = [];
    private readonly Dictionary<(Atom A, Atom B, int HeadX, int HeadY), Polynomial> _products = [];
    private readonly Dictionary<Moment, int> _positions = [];
    private readonly List<Sparse> _matrix = [], _kernels = [];

    /// <summary>Adds ⟨·, op ·⟩.</summary>
    public void Add(PiOperator op) => _operators.Add(op);

    /// <summary>Adds factor · a · b.</summary>
    public void Add(Moment a, Rational factor, Moment b)
    {
        int first = Position(a), second = Position(b);
        _matrix[Math.Max(first, second)].Accumulate(Math.Min(first, second), factor);
    }

    /// <summary>Adds ⟨(I − Π) a, g (I − Π) b⟩, where Π projects on the degrees up to (headX, headY).</summary>
    public void Add(Atom a, Polynomial g, Atom b, int headX = -1, int headY = -1) =>
        _products[(a, b, headX, headY)] = _products.GetValueOrDefault((a, b, headX, headY), Polynomial.Zero) + g;

    /// <summary>Ends the sum. Gives its symmetric matrix in the coordinates of kernels, which is empty just when it is zero, or null if its rank is not finite.</summary>
    /// <param name="coordinates">A linear map from kernels to other coordinates, for the search.</param>
    public Dictionary<int, Sparse>? Finish(CancellationToken cancellation, Converter<Sparse, Sparse>? coordinates = null)
    {
        static double Cost(Polynomial g) => g.Terms.Count * (g.Degree(Variable.X) + g.Degree(Variable.Y) + 2.0);
        RejectedException.Unless(_products.Sum(p => Cost(p.Value) * (p.Key.HeadX + 2) * (p.Key.HeadY + 2)) <= MostWork, "The heads and weights are too large to check.");
        foreach (var pair in _products.GroupBy(product => (product.Key.A, product.Key.B)))
        {
            cancellation.ThrowIfCancellationRequested();
            var (a, b) = pair.Key;
            RejectedException.Unless(atoms.Region(a) == atoms.Region(b), "A term joins atoms of different regions.");
            Add(atoms[a].Adjoint * (PiOperator.Multiplier(atoms[a].Target, pair.Aggregate(Polynomial.Zero, (sum, product) => sum + product.Value)) * atoms[b]));
            foreach (var (key, g) in pair.Where(product => !product.Value.IsZero))
            {
                SubtractHead(a, g, b, key.HeadX, key.HeadY);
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

    /// <summary>Subtracts ⟨Πa, g b⟩ + ⟨g (I − Π) a, Πb⟩, with Πa = Σ (2i + 1)(2j + 1) ⟨P_i P_j, a⟩ P_i P_j.</summary>
    private void SubtractHead(Atom a, Polynomial g, Atom b, int headX, int headY)
    {
        var multiplier = Block.Of(g, AxisKind.Multiplier, AxisKind.Multiplier);
        foreach (var head in atoms.Moments(a, headX, headY))
        {
            foreach (var (coordinate, coefficient) in LegendreBasis.Kernel(multiplier, 0, head.I, head.J))
            {
                var (k, l) = LegendreBasis.Degrees(coordinate);
                var factor = coefficient * -(((2 * head.I) + 1) * ((2 * head.J) + 1));
                Add(head, factor, new Moment(b, k, l));
                if (k > headX || l > headY)
                {
                    Add(new Moment(a, k, l), factor, head with { Atom = b });
                }
            }
        }
    }

    private int Position(Moment moment) => _positions.TryGetValue(moment, out int known) ? known : _positions[moment] = Append(atoms.Kernel(moment));

    private int Append(Sparse kernel)
    {
        _kernels.Add(kernel);
        _matrix.Add([]);
        return _kernels.Count - 1;
    }
}
