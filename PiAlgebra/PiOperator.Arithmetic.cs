namespace PieGain.PiAlgebra;

// Sum, product, adjoint, derivative, trace and integral.
public sealed partial class PiOperator
{
    /// <summary>P*, with ⟨v, P u⟩ = ⟨P* v, u⟩.</summary>
    public PiOperator Adjoint => new(Source, Target, (row, column) => this[column, row].Map(Axis.X, AxisRules.Adjoint).Map(Axis.Y, AxisRules.Adjoint));

    /// <summary>P + Q.</summary>
    /// <exception cref="ArgumentException">The spaces differ.</exception>
    public static PiOperator operator +(PiOperator p, PiOperator q) => Combination(p.Target, p.Source, [1, 1], [p, q]);

    /// <summary>P − Q.</summary>
    /// <exception cref="ArgumentException">The spaces differ.</exception>
    public static PiOperator operator -(PiOperator p, PiOperator q) => Combination(p.Target, p.Source, [1, -1], [p, q]);

    /// <summary>−P.</summary>
    public static PiOperator operator -(PiOperator p) => -1 * p;

    /// <summary>factor · P.</summary>
    public static PiOperator operator *(Rational factor, PiOperator p) => Combination(p.Target, p.Source, [factor], [p]);

    /// <summary>P · factor.</summary>
    public static PiOperator operator *(PiOperator p, Rational factor) => factor * p;

    /// <summary>P ∘ Q: first Q, then P.</summary>
    /// <exception cref="ArgumentException">P does not act on the space that Q maps to.</exception>
    public static PiOperator operator *(PiOperator p, PiOperator q)
    {
        var middle = p.Source;
        if (middle != q.Target)
        {
            throw new ArgumentException($"Cannot compose: the left operator acts on {Contrast(middle, q.Target)}, but the right one maps to {Contrast(q.Target, middle)}.");
        }

        var factors = new Rational[middle.Count];
        List<Block> blocks = [];
        var filled = new List<int>[p.Target.Count];
        return new(p.Target, q.Source, (row, column) =>
        {
            blocks.Clear();
            foreach (int k in filled[row] ??= p.FilledColumns(row))
            {
                Block left = p[row, k], right = q[k, column];
                if (!right.IsZero)
                {
                    // A product with a multiple of the identity needs no rule.
                    ref var factor = ref factors[blocks.Count];
                    blocks.Add(p.IsScalar(row, k, out factor) ? right : q.IsScalar(k, column, out factor) ? left : Block.Compose(left, right, p.Domain, middle[k]));
                }
            }

            return Sum(factors, blocks);
        });
    }

    /// <summary>∂ ∘ P along an axis.</summary>
    /// <exception cref="InvalidOperationException">A row lacks the axis, or multiplies along it and so is no smoother than its argument.</exception>
    public PiOperator Derivative(Axis axis)
    {
        RequireAlong(axis, "derivative", smooth: true);
        return new(Target, Source, (row, column) => this[row, column].Map(axis, AxisRules.Derivative));
    }

    /// <summary>The paper's Δ ∘ P: the value at one end of an axis.</summary>
    /// <exception cref="InvalidOperationException">A row lacks the axis, or multiplies along it and so has no value at a point.</exception>
    public PiOperator Trace(Axis axis, IntervalEnd end)
    {
        RequireAlong(axis, "trace", smooth: true);
        return Collapse(axis, term => AxisRules.Trace(term, Domain.Along(axis), end));
    }

    /// <summary>∫ ∘ P over the whole of an axis.</summary>
    /// <exception cref="InvalidOperationException">A row lacks the axis.</exception>
    public PiOperator Integral(Axis axis)
    {
        RequireAlong(axis, "integral", smooth: false);
        return Collapse(axis, term => AxisRules.Integral(term, Domain.Along(axis)));
    }

    /// <summary>Σ factors[k] · terms[k], in one pass.</summary>
    internal static PiOperator Combination(Space target, Space source, Rational[] factors, IReadOnlyList<PiOperator> terms)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(factors.Length, terms.Count);
        foreach (var term in terms)
        {
            if (term.Target != target || term.Source != source)
            {
                throw new ArgumentException($"Cannot add an operator {source} → {Contrast(target, term.Target)} and an operator {term.Source} → {Contrast(term.Target, target)}.");
            }
        }

        var used = new Rational[factors.Length];
        List<Block> blocks = [];
        return new(target, source, (row, column) =>
        {
            blocks.Clear();
            for (int k = 0; k < factors.Length; k++)
            {
                if (!factors[k].IsZero && terms[k][row, column] is { IsZero: false } block)
                {
                    used[blocks.Count] = factors[k];
                    blocks.Add(block);
                }
            }

            return Sum(used, blocks);
        });
    }

    /// <summary>Σ terms, in one pass.</summary>
    internal static PiOperator Sum(Space target, Space source, IReadOnlyList<PiOperator> terms)
    {
        var ones = new Rational[terms.Count];
        for (int k = 0; k < ones.Length; k++)
        {
            ones[k] = Rational.One;
        }

        return Combination(target, source, ones, terms);
    }

    /// <summary>Whether Derivative and Trace exist along an axis that every row has.</summary>
    internal bool IsSmooth(Axis axis) => !Array.Exists(_blocks, block => block.Has(axis, AxisKind.Multiplier));

    /// <summary>The part made of the terms, one on each axis, that pass a test.</summary>
    internal PiOperator Where(Func<AxisTerm, AxisTerm, bool> keep) => new(Target, Source, (row, column) => this[row, column].IsZero ? Block.Zero : this[row, column].Where(keep));

    private static Block Sum(Rational[] factors, List<Block> blocks) =>
        blocks.Count == 0 ? Block.Zero : blocks.Count == 1 && factors[0] == 1 ? blocks[0] : Block.Combination(factors, blocks);

    /// <summary>A space's name, with its rectangle if that is where it differs from another.</summary>
    private static string Contrast(Space space, Space other) => space.Domain == other.Domain ? space.ToString() : $"{space} on {space.Domain}";

    private List<int> FilledColumns(int row)
    {
        List<int> columns = [];
        for (int column = 0; column < Source.Count; column++)
        {
            if (!this[row, column].IsZero)
            {
                columns.Add(column);
            }
        }

        return columns;
    }

    /// <summary>Whether a block is factor · I. If it is not, the factor is 1.</summary>
    private bool IsScalar(int row, int column, out Rational factor)
    {
        var block = this[row, column];
        bool scalar = Target[row] == Source[column] && block.XCount == 1 && block.YCount == 1
            && UnitTerm(Target[row], Source[column]) is var unit && block.X(0).Code == unit.X.Code && block.Y(0).Code == unit.Y.Code;
        factor = scalar ? new Rational(block.Numerator(0, 0), block.Denominator) : Rational.One;
        return scalar;
    }

    private PiOperator Collapse(Axis axis, Func<AxisTerm, AxisSum> rule)
    {
        var components = new Component[Target.Count];
        for (int row = 0; row < components.Length; row++)
        {
            components[row] = Target[row].Without(axis);
        }

        return new(new Space(Domain, components), Source, (row, column) => this[row, column].Map(axis, rule));
    }

    private void RequireAlong(Axis axis, string what, bool smooth)
    {
        for (int row = 0; row < Target.Count; row++)
        {
            if (!Target[row].Has(axis))
            {
                throw new InvalidOperationException($"The operator has no {what} in {axis.Name()}: row {row} maps to {Target[row].Name()}, which does not depend on {axis.Name()}.");
            }

            for (int column = 0; smooth && column < Source.Count; column++)
            {
                if (this[row, column].Has(axis, AxisKind.Multiplier))
                {
                    throw new InvalidOperationException(
                        $"The operator has no {what} in {axis.Name()}: entry ({row}, {column}) multiplies along {axis.Name()}, so its values are only square integrable.");
                }
            }
        }
    }
}
