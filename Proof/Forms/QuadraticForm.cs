namespace PieGain.Proof.Forms;

/// <summary>A running sum of quadratic forms in (s, ζ, w, v): integrals of products of atoms, and products of numbers.</summary>
internal sealed class QuadraticForm(Setting setting)
{
    public const double MostWork = 5e7;
    private readonly List<PiOperator> _operators = [];
    private readonly Dictionary<(Atom, Atom), Dictionary<Monomial, Rational>> _densities = [];
    private readonly Dictionary<(Atom, Atom), TensorSum> _tensors = [];
    private readonly Dictionary<Moment, int> _positions = [];
    private readonly List<(ScaledVector Left, ScaledVector Right)> _products = [];
    private double _work;

    public Setting Setting => setting;

    /// <summary>Adds ⟨·, op ·⟩.</summary>
    public void Add(PiOperator op) => _operators.Add(op);

    /// <summary>Adds factor · ⟨a, g b⟩.</summary>
    public void Add(Atom a, Polynomial g, Atom b, Rational factor)
    {
        _densities.TryAdd((a, b), []);
        _densities[(a, b)].Accumulate(g.Terms, factor);
    }

    /// <summary>Adds factor · a · b.</summary>
    public void Add(Functional a, Rational factor, Functional b) => Add([a], Triangle.Of(1, (_, _) => 1), [b], factor);

    /// <summary>Adds factor · leftᵀ M right.</summary>
    public void Add(IReadOnlyList<Functional> left, Triangle matrix, IReadOnlyList<Functional> right, Rational factor)
    {
        var vectors = right.Select(Vector).ToList();
        for (int a = 0; a < left.Count; a++)
        {
            Sparse row = [];
            for (int b = 0; b < right.Count; b++)
            {
                row.Accumulate(b, factor * matrix[a, b]);
            }

            _products.Add((Vector(left[a]), ScaledVector.Of(row).Map(vectors)));
        }
    }

    /// <summary>Adds factor · Σ alongX[i, k] · alongY[j, l] · ⟨P_i P_j, a⟩ · ⟨P_k P_l, b⟩.</summary>
    public void AddMoments(Atom a, ScaledMatrix alongX, ScaledMatrix alongY, Atom b, Rational factor)
    {
        _tensors.TryAdd((a, b), new());
        _tensors[(a, b)].Add(factor, alongX, alongY);
    }

    /// <summary>
    /// Adds factor · ⟨(I − Π) a, g (I − Π) b⟩ = factor · (⟨a, g b⟩ − ⟨Πa, g Πb⟩), where Π projects on the head in the weight g.
    /// </summary>
    public void AddTails(Atom a, Weight g, Degrees head, Atom b, Rational factor)
    {
        head = head.On(setting.Region(a));
        Charge(head, g.Degrees);
        Add(a, g.Value, b, factor);
        AddMoments(a, Projections.Head(g.Left, g.Right, head.X), Projections.Head(g.Bottom, g.Top, head.Y), b, -factor);
    }

    /// <summary>The work on the heads of a density of these degrees.</summary>
    public static double WorkOn(Degrees head, Degrees density)
    {
        double Entries(Axis axis) => (head.Along(axis) + density.Along(axis) + 2.0) * (density.Along(axis) + 1);
        return Entries(Axis.X) * Entries(Axis.Y);
    }

    /// <summary>Counts that work, so that a small file cannot ask for hours.</summary>
    public void Charge(Degrees head, Degrees density)
    {
        _work += WorkOn(head, density);
        double Moments(Axis axis) => head.Along(axis) + density.Along(axis) + 1;
        bool isNarrow = Moments(Axis.X) * Moments(Axis.Y) <= FormMatrix.MostRows;
        RejectedException.Unless(isNarrow && _work <= MostWork, "The heads and weights are too large to check.");
    }

    /// <summary>The sum as a matrix in the coordinates of a span, or null if its rank is not finite.</summary>
    public FormMatrix? Finish(MomentSpan span, CancellationToken cancellation)
    {
        var local = LocalPart(cancellation);
        var twice = local + local.Adjoint;
        if (!twice.IsFiniteRank)
        {
            return null;
        }

        List<(ScaledVector Left, ScaledVector Right)> products = [.. _products];
        foreach (var ((a, b), tensor) in _tensors)
        {
            cancellation.ThrowIfCancellationRequested();
            products.AddRange(tensor.Products((i, j) => Position(new(a, i, j)), (k, l) => Position(new(b, k, l))));
        }

        var coordinates = new ScaledVector[_positions.Count];
        foreach (var (moment, position) in _positions)
        {
            cancellation.ThrowIfCancellationRequested();
            coordinates[position] = span.Coordinates(moment);
        }

        var inCoordinates = products.Select(product => (product.Left.Map(coordinates), product.Right.Map(coordinates)));
        return FormMatrix.Of([.. inCoordinates, .. HalfOf(twice, span, cancellation)], cancellation);
    }

    /// <summary>
    /// Half the form of an operator of finite rank. Each of its terms x^i y^j ∫ θ^k ν^l is the product of two moments of the components.
    /// </summary>
    private static IEnumerable<(ScaledVector Left, ScaledVector Right)> HalfOf(
        PiOperator twice,
        MomentSpan span,
        CancellationToken cancellation)
    {
        var components = Enumerable.Range(0, twice.Source.Count);
        var byLeft = from row in components
                     from column in components
                     from term in twice[row, column].Terms()
                     group (column, term) by (row, Power: new Monomial(term.X.Outer, term.Y.Outer));
        foreach (var alike in byLeft)
        {
            Sparse right = [];
            foreach (var terms in alike.GroupBy(part => part.column, part => part.term))
            {
                var kernel = Polynomial.Sum(terms.Select(term => (new Monomial(term.X.Inner, term.Y.Inner), term.Coefficient)));
                right.Accumulate(LegendreBasis.Coefficients(kernel, terms.Key), new Rational(1, 2));
            }

            cancellation.ThrowIfCancellationRequested();
            var left = LegendreBasis.Coefficients(Polynomial.Term(1, alike.Key.Power), alike.Key.row);
            FormMatrix.RequireNarrow(Math.Max(left.Count, right.Count));
            yield return (span.Coordinates(left), span.Coordinates(right));
        }
    }

    private PiOperator LocalPart(CancellationToken cancellation)
    {
        List<PiOperator> operators = [.. _operators];
        foreach (var ((a, b), density) in _densities)
        {
            cancellation.ThrowIfCancellationRequested();
            operators.Add(setting.Product(a, Polynomial.Sum(density.Select(term => (term.Key, term.Value))), b));
        }

        return PiOperator.Sum(setting.Space, setting.Space, operators);
    }

    private ScaledVector Vector(Functional functional)
    {
        Sparse entries = [];
        foreach (var (moment, factor) in functional.Parts)
        {
            entries.Accumulate(Position(moment), factor);
        }

        return ScaledVector.Of(entries);
    }

    private int Position(Moment moment)
    {
        _positions.TryAdd(moment, _positions.Count);
        return _positions[moment];
    }
}
