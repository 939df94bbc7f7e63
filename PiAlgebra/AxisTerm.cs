namespace PieGain.PiAlgebra;

/// <summary>The three kinds of term on one axis [a, b]. An operator is a sum of them in exactly one way.</summary>
internal enum AxisKind
{
    /// <summary>
    /// x^i ∫_a^b θ^j v(θ) dθ. It is the only kind to or from a point, where that side's power is 0 and there is no integral:
    /// a polynomial, a functional or a number.
    /// </summary>
    FiniteRank,

    /// <summary>x^i v(x).</summary>
    Multiplier,

    /// <summary>x^i ∫_a^x θ^j v(θ) dθ.</summary>
    Volterra,
}

/// <summary>A kind with its powers of x and θ (or of y and ν), packed in one integer that also orders the terms.</summary>
internal readonly record struct AxisTerm(int Code)
{
    private const int Bits = 14;
    private const int MostPower = (1 << Bits) - 1;

    public AxisTerm(AxisKind kind, int outer, int inner)
        : this((uint)(outer | inner) <= MostPower
            ? ((int)kind << (2 * Bits)) | (outer << Bits) | inner
            : throw new OverflowException($"A kernel's powers must lie between 0 and {MostPower}."))
    {
    }

    public AxisKind Kind => (AxisKind)(Code >> (2 * Bits));

    /// <summary>The power of x.</summary>
    public int Outer => (Code >> Bits) & MostPower;

    /// <summary>The power of θ; 0 for a multiplier.</summary>
    public int Inner => Code & MostPower;
}

/// <summary>What a rule gives: A · First + B · Second. No rule needs more than two terms, and a weight may be zero.</summary>
internal readonly record struct AxisSum(Rational A, AxisTerm First, Rational B = default, AxisTerm Second = default);
