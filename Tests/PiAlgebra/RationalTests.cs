using System.Numerics;
using PieGain.PiAlgebra;

namespace PieGain.Tests.PiAlgebra;

public class RationalTests
{
    // The shifts put values on both sides of the limit of machine words.
    [Property(Replay = "11,13", MaxTest = 2000)]
    public bool ArithmeticAgreesWithCrossMultiplication(int p, byte q, int r, byte s, byte shift, byte otherShift)
    {
        BigInteger a = ((BigInteger)p << (shift % 70)) + 1, b = ((BigInteger)q << (otherShift % 70)) + 1;
        BigInteger c = ((BigInteger)r << (otherShift % 66)) + 3, d = (s + BigInteger.One) << (shift % 64);
        Rational x = new(a, b), y = new(c, d);
        return x + y == new Rational((a * d) + (c * b), b * d) && x - y == new Rational((a * d) - (c * b), b * d)
            && x * y == new Rational(a * c, b * d) && (c.IsZero || x / y == new Rational(a * d, b * c))
            && x - x == Rational.Zero && (x < y) == (a * d < c * b) && Rational.Parse(x.ToString()) == x;
    }

    [Test]
    public void AValueHasOneFormAtTheLimitOfMachineWords()
    {
        long[] sizes = [1, 3, 1L << 31, (1L << 61) - 1, 1L << 61, (1L << 62) - 1, 1L << 62, long.MaxValue];
        long[] integers = [.. sizes, .. sizes.Select(size => -size), long.MinValue];
        foreach (var (a, c, b) in from a in integers from c in integers from b in sizes select (a, c, b))
        {
            Assert.That((Rational)a, Is.EqualTo(new Rational(a, 1)));
            Assert.That(new Rational(a, b) + new Rational(c, b), Is.EqualTo(new Rational((BigInteger)a + c, b)));
            Assert.That(new Rational(a, b) + c, Is.EqualTo(new Rational(a + ((BigInteger)c * b), b)));
            Assert.That(new Rational(a, b) * new Rational(c, b), Is.EqualTo(new Rational((BigInteger)a * c, (BigInteger)b * b)));
        }
    }

    [Property(Replay = "11,13")]
    public bool ADoubleComesBackUnchanged(double value) => !double.IsFinite(value) || Rational.FromDouble(value).ToDouble() == value;

    [TestCase("0.1", 1, 10)]
    [TestCase("-1.2e-5", -3, 250000)]
    [TestCase("2/6", 1, 3)]
    [TestCase("-.5", -1, 2)]
    [TestCase("3E2", 300, 1)]
    public void TextIsReadExactly(string text, int numerator, int denominator) =>
        Assert.That(Rational.Parse(text), Is.EqualTo(new Rational(numerator, denominator)));

    [Test]
    public void OtherTextIsRefused([Values("", ".", "1/0", "1/-2", "1,5", "1e999999999", ".-5", "NaN", "1e")] string text) =>
        Assert.That(Rational.TryParse(text, out _), Is.False);

    [TestCase(-7, 2, -4, -3)]
    [TestCase(7, 2, 3, 4)]
    [TestCase(4, 2, 2, 2)]
    public void FloorAndCeilingEncloseTheValue(int numerator, int denominator, int floor, int ceiling)
    {
        var value = new Rational(numerator, denominator);
        Assert.That(((int)value.Floor(), (int)value.Ceiling()), Is.EqualTo((floor, ceiling)));
    }
}
