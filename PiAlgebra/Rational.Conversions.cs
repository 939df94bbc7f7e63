using System.Globalization;
using System.Numerics;

namespace PieGain.PiAlgebra;

// Between fractions, text and floating point.
public readonly partial struct Rational
{
    private const int MostExponent = 9999;

    /// <summary>The exact value of a finite double.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is infinite or not a number.</exception>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "Only a finite number is a fraction.");
        }

        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return (long)Math.ScaleB(value, -exponent) * ((Rational)2).Pow(exponent);
    }

    /// <summary>Reads "3", "-1/3", "0.1" or "1.2e-5" exactly, in every culture.</summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static Rational Parse(string text) => TryParse(text, out var value) ? value : throw new FormatException($"'{text}' is not a number such as 3, -1/3 or 1.2e-5.");

    /// <summary>Reads "3", "-1/3", "0.1" or "1.2e-5" exactly. An exponent has at most four digits.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        value = Zero;
        if (text.IndexOf('/') is >= 0 and var slash)
        {
            if (!TryParseInteger(text[..slash], out var numerator) || !TryParseInteger(text[(slash + 1)..], out var denominator) || denominator.Sign <= 0)
            {
                return false;
            }

            value = new Rational(numerator, denominator);
            return true;
        }

        BigInteger exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and var mark)
        {
            if (!TryParseInteger(text[(mark + 1)..], out exponent) || BigInteger.Abs(exponent) > MostExponent)
            {
                return false;
            }

            text = text[..mark];
        }

        if (text.IndexOf('.') is >= 0 and var point)
        {
            var decimals = text[(point + 1)..];
            if (decimals.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }

            exponent -= decimals.Length;
            text = string.Concat(text[..point], decimals);
        }

        if (!TryParseInteger(text, out var digits))
        {
            return false;
        }

        value = exponent.IsZero ? digits : digits * ((Rational)10).Pow((int)exponent);
        return true;
    }

    /// <summary>This as a double, to within two units of the last place.</summary>
    public double ToDouble()
    {
        if (_wide is null)
        {
            return (double)_numerator / NarrowDenominator;
        }

        int shift = (int)(64 - Numerator.GetBitLength() + Denominator.GetBitLength());
        return Math.ScaleB((double)(shift >= 0 ? (Numerator << shift) / Denominator : Numerator / (Denominator << -shift)), -shift);
    }

    private static bool TryParseInteger(ReadOnlySpan<char> text, out BigInteger value) =>
        BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
}
