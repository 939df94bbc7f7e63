using System.Globalization;
using System.Numerics;

namespace PieGain.PiAlgebra;

/// <summary>An exact fraction, always in lowest terms with a positive denominator. The default is zero.</summary>
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Most fractions fit machine words and never allocate. A value is wide only if it does not fit, so each has one form.
    private const int NarrowBits = 62;
    private readonly long _numerator;
    private readonly long _denominatorLessOne;
    private readonly Wide? _wide;

    /// <summary>The fraction numerator / denominator.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        this = Reduced(numerator / common, denominator / common);
    }

    private Rational(long numerator, long denominator, Wide? wide) => (_numerator, _denominatorLessOne, _wide) = (numerator, denominator - 1, wide);

    /// <summary>0.</summary>
    public static Rational Zero => default;

    /// <summary>1.</summary>
    public static Rational One => new(1, 1, null);

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator => _wide?.Numerator ?? _numerator;

    /// <summary>The denominator, at least 1.</summary>
    public BigInteger Denominator => _wide?.Denominator ?? NarrowDenominator;

    /// <summary>Whether this is 0.</summary>
    public bool IsZero => _wide is null && _numerator == 0;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => _wide?.Numerator.Sign ?? Math.Sign(_numerator);

    private long NarrowDenominator => _denominatorLessOne + 1;

    /// <summary>An integer as a fraction.</summary>
    public static implicit operator Rational(long value) => IsNarrow(value) ? new(value, 1, null) : new(0, 1, new Wide(value, 1));

    /// <summary>An integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => Reduced(value, BigInteger.One);

    /// <summary>−a.</summary>
    public static Rational operator -(Rational a) =>
        a._wide is { } wide ? new(0, 1, new Wide(-wide.Numerator, wide.Denominator)) : new(-a._numerator, a.NarrowDenominator, null);

    /// <summary>a + b.</summary>
    public static Rational operator +(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        // Only a factor of g = gcd(denominators) can cancel from the sum.
        if (a._wide is null && b._wide is null)
        {
            long g = Gcd(a.NarrowDenominator, b.NarrowDenominator), left = a.NarrowDenominator / g;
            if (TryMultiply(a._numerator, b.NarrowDenominator / g, out long first) && TryMultiply(b._numerator, left, out long second))
            {
                long sum = first + second;
                long cancelled = g == 1 ? 1 : Gcd(Math.Abs(sum) % g, g);
                if (IsNarrow(sum / cancelled) && TryMultiply(left, b.NarrowDenominator / cancelled, out long denominator))
                {
                    return new(sum / cancelled, denominator, null);
                }
            }
        }

        BigInteger common = BigInteger.GreatestCommonDivisor(a.Denominator, b.Denominator), rest = a.Denominator / common;
        BigInteger total = (a.Numerator * (b.Denominator / common)) + (b.Numerator * rest), factor = BigInteger.GreatestCommonDivisor(total, common);
        return Reduced(total / factor, rest * (b.Denominator / factor));
    }

    /// <summary>a − b.</summary>
    public static Rational operator -(Rational a, Rational b) => a + -b;

    /// <summary>a · b.</summary>
    public static Rational operator *(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return Zero;
        }

        if (a._wide is null && b._wide is null)
        {
            long g = Gcd(Math.Abs(a._numerator), b.NarrowDenominator), h = Gcd(Math.Abs(b._numerator), a.NarrowDenominator);
            if (TryMultiply(a._numerator / g, b._numerator / h, out long numerator)
                && TryMultiply(a.NarrowDenominator / h, b.NarrowDenominator / g, out long denominator))
            {
                return new(numerator, denominator, null);
            }
        }

        BigInteger first = BigInteger.GreatestCommonDivisor(a.Numerator, b.Denominator), second = BigInteger.GreatestCommonDivisor(b.Numerator, a.Denominator);
        return Reduced(a.Numerator / first * (b.Numerator / second), a.Denominator / second * (b.Denominator / first));
    }

    /// <summary>a / b.</summary>
    /// <exception cref="DivideByZeroException">b is zero.</exception>
    public static Rational operator /(Rational a, Rational b) =>
        b.IsZero ? throw new DivideByZeroException()
        : a * (b._wide is null ? new(b.NarrowDenominator * b.Sign, Math.Abs(b._numerator), null) : Reduced(b.Denominator * b.Sign, BigInteger.Abs(b.Numerator)));

    /// <summary>a = b.</summary>
    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    /// <summary>a ≠ b.</summary>
    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    /// <summary>a &lt; b.</summary>
    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    /// <summary>a &gt; b.</summary>
    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    /// <summary>a ≤ b.</summary>
    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    /// <summary>a ≥ b.</summary>
    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The absolute value.</summary>
    public Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>This to an integer power, which may be negative; 0⁰ = 1.</summary>
    public Rational Pow(int exponent) =>
        exponent < 0 ? (One / this).Pow(checked(-exponent)) : Reduced(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));

    /// <summary>The greatest integer that is not above this.</summary>
    public BigInteger Floor() => BigInteger.DivRem(Numerator, Denominator) is var (quotient, remainder) && remainder.Sign < 0 ? quotient - 1 : quotient;

    /// <summary>The least integer that is not below this.</summary>
    public BigInteger Ceiling() => -(-this).Floor();

    /// <inheritdoc/>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => _numerator == other._numerator && _denominatorLessOne == other._denominatorLessOne && _wide == other._wide;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_numerator, _denominatorLessOne, _wide);

    /// <summary>"n" or "n/d", in every culture.</summary>
    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture) + (Denominator.IsOne ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));

    private static bool IsNarrow(long value) => value is > -(1L << NarrowBits) and < 1L << NarrowBits;

    /// <summary>Whether a · b is narrow. It avoids <see cref="Int128"/>, since no caller of that can be precompiled.</summary>
    private static bool TryMultiply(long a, long b, out long product)
    {
        long high = Math.BigMul(a, b, out product);
        return high == product >> 63 && IsNarrow(product);
    }

    private static Rational Reduced(BigInteger numerator, BigInteger denominator) =>
        BigInteger.Abs(numerator).GetBitLength() <= NarrowBits && denominator.GetBitLength() <= NarrowBits
            ? new((long)numerator, (long)denominator, null)
            : new(0, 1, new Wide(numerator, denominator));

    private static long Gcd(long a, long b)
    {
        while (b > 1)
        {
            (a, b) = (b, a % b);
        }

        return b == 1 ? 1 : a;
    }

    private sealed record Wide(BigInteger Numerator, BigInteger Denominator);
}
