namespace PieGain.PiAlgebra;

/// <summary>An immutable polynomial in x, y, θ and ν with exact coefficients.</summary>
public sealed class Polynomial : IEquatable<Polynomial>
{
    private static readonly string[] Letters = ["x", "y", "θ", "ν"];
    private readonly Dictionary<Monomial, Rational> _terms;

    private Polynomial(Dictionary<Monomial, Rational> terms) => _terms = terms;

    /// <summary>0.</summary>
    public static Polynomial Zero { get; } = new([]);

    /// <summary>1.</summary>
    public static Polynomial One { get; } = Term(1, default);

    /// <summary>x.</summary>
    public static Polynomial X { get; } = Of(Variable.X);

    /// <summary>y.</summary>
    public static Polynomial Y { get; } = Of(Variable.Y);

    /// <summary>θ.</summary>
    public static Polynomial Theta { get; } = Of(Variable.Theta);

    /// <summary>ν.</summary>
    public static Polynomial Nu { get; } = Of(Variable.Nu);

    /// <summary>The non-zero coefficients.</summary>
    public IReadOnlyDictionary<Monomial, Rational> Terms => _terms.AsReadOnly();

    /// <summary>Whether this is 0.</summary>
    public bool IsZero => _terms.Count == 0;

    /// <summary>Whether this depends on no variable.</summary>
    public bool IsConstant => IsZero || (_terms.Count == 1 && _terms.ContainsKey(default));

    /// <summary>The value where every variable is 0.</summary>
    public Rational ConstantTerm => _terms.GetValueOrDefault(default);

    /// <summary>A constant.</summary>
    public static implicit operator Polynomial(Rational value) => Term(value, default);

    /// <summary>A constant.</summary>
    public static implicit operator Polynomial(long value) => Term(value, default);

    /// <summary>−p.</summary>
    public static Polynomial operator -(Polynomial p) => p * -1;

    /// <summary>p + q.</summary>
    public static Polynomial operator +(Polynomial p, Polynomial q) => Combine(p, q, 1);

    /// <summary>p − q.</summary>
    public static Polynomial operator -(Polynomial p, Polynomial q) => Combine(p, q, -1);

    /// <summary>p · q.</summary>
    public static Polynomial operator *(Polynomial p, Polynomial q)
    {
        Dictionary<Monomial, Rational> product = [];
        foreach (var (left, a) in p._terms)
        {
            foreach (var (right, b) in q._terms)
            {
                product.Accumulate(left.Times(right), a * b);
            }
        }

        return new(product);
    }

    /// <summary>p / divisor.</summary>
    public static Polynomial operator /(Polynomial p, Rational divisor) => p * (1 / divisor);

    /// <summary>Whether the coefficients are the same.</summary>
    public static bool operator ==(Polynomial? p, Polynomial? q) => Equals(p, q);

    /// <summary>Whether a coefficient differs.</summary>
    public static bool operator !=(Polynomial? p, Polynomial? q) => !Equals(p, q);

    /// <summary>A variable as a polynomial.</summary>
    public static Polynomial Of(Variable variable) => Term(1, default(Monomial).With(variable, 1));

    /// <summary>coefficient · monomial.</summary>
    public static Polynomial Term(Rational coefficient, Monomial monomial) => Sum([(monomial, coefficient)]);

    /// <summary>The sum of the terms; a monomial may come more than once.</summary>
    /// <exception cref="ArgumentException">A power is negative.</exception>
    public static Polynomial Sum(IEnumerable<(Monomial Monomial, Rational Coefficient)> terms)
    {
        Dictionary<Monomial, Rational> sum = [];
        foreach (var (m, coefficient) in terms)
        {
            sum.Accumulate((m.X | m.Y | m.Theta | m.Nu) >= 0 ? m : throw new ArgumentException($"{m} has a negative power.", nameof(terms)), coefficient);
        }

        return new(sum);
    }

    /// <summary>The highest power of a variable; 0 for the zero polynomial.</summary>
    public int Degree(Variable variable) => IsZero ? 0 : _terms.Keys.Max(m => m.Power(variable));

    /// <summary>This to a power that is not negative.</summary>
    public Polynomial Pow(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        return Enumerable.Repeat(this, exponent).Aggregate(One, (product, factor) => product * factor);
    }

    /// <summary>∂p/∂variable.</summary>
    public Polynomial Derivative(Variable variable) =>
        Sum(_terms.Where(t => t.Key.Power(variable) > 0).Select(t => (t.Key.With(variable, t.Key.Power(variable) - 1), t.Value * t.Key.Power(variable))));

    /// <summary>∫ p d(variable) between two limits, which may be polynomials.</summary>
    public Polynomial Integral(Variable variable, Polynomial from, Polynomial to)
    {
        var primitive = Sum(_terms.Select(t => (t.Key.With(variable, t.Key.Power(variable) + 1), t.Value / (t.Key.Power(variable) + 1))));
        return primitive.Substitute(variable, to) - primitive.Substitute(variable, from);
    }

    /// <summary>This with a variable replaced by a number or a polynomial.</summary>
    public Polynomial Substitute(Variable variable, Polynomial value)
    {
        List<Polynomial> powers = [One];
        for (int degree = Degree(variable); powers.Count <= degree;)
        {
            powers.Add(powers[^1] * value);
        }

        return Sum(_terms.SelectMany(t => powers[t.Key.Power(variable)]._terms.Select(p => (t.Key.With(variable, 0).Times(p.Key), t.Value * p.Value))));
    }

    /// <inheritdoc/>
    public bool Equals(Polynomial? other) =>
        other is not null && _terms.Count == other._terms.Count && _terms.All(t => other._terms.GetValueOrDefault(t.Key) == t.Value);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    /// <inheritdoc/>
    public override int GetHashCode() => _terms.Aggregate(0, (hash, t) => hash ^ HashCode.Combine(t.Key, t.Value));

    /// <summary>The terms by rising degree, as in "1 - 2*x + 1/3*x*y^2".</summary>
    public override string ToString()
    {
        var terms = _terms.OrderBy(t => (t.Key.X + t.Key.Y + t.Key.Theta + t.Key.Nu, -t.Key.X, -t.Key.Y, -t.Key.Theta)).Select(t =>
        {
            var factors = Enum.GetValues<Variable>().Where(v => t.Key.Power(v) > 0).Select(v => Letters[(int)v] + (t.Key.Power(v) > 1 ? $"^{t.Key.Power(v)}" : ""));
            return (t.Value.Sign < 0 ? "-" : "") + string.Join('*', t.Value.Abs() == 1 && t.Key != default ? factors : factors.Prepend(t.Value.Abs().ToString()));
        });
        return IsZero ? "0" : string.Join(" + ", terms).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private static Polynomial Combine(Polynomial p, Polynomial q, Rational factor)
    {
        Dictionary<Monomial, Rational> sum = new(p._terms);
        sum.Accumulate(q._terms, factor);
        return new(sum);
    }
}
