namespace PieGain.PiAlgebra;

/// <summary>An axis of the rectangle.</summary>
public enum Axis
{
    /// <summary>x.</summary>
    X,

    /// <summary>y.</summary>
    Y,
}

/// <summary>An interval [Lower, Upper] of positive length.</summary>
public sealed record Interval
{
    /// <summary>The interval [lower, upper].</summary>
    /// <exception cref="ArgumentException">It is empty or reversed.</exception>
    public Interval(Rational lower, Rational upper) =>
        (Lower, Upper) = lower < upper ? (lower, upper) : throw new ArgumentException($"The interval [{lower}, {upper}] is empty or reversed.");

    /// <summary>The lower end.</summary>
    public Rational Lower { get; }

    /// <summary>The upper end.</summary>
    public Rational Upper { get; }

    /// <summary>Upper − Lower.</summary>
    public Rational Length => Upper - Lower;

    /// <inheritdoc/>
    public override string ToString() => $"[{Lower}, {Upper}]";
}

/// <summary>The domain [a, b] × [c, d].</summary>
/// <param name="X">[a, b].</param>
/// <param name="Y">[c, d].</param>
public sealed record Rectangle(Interval X, Interval Y)
{
    /// <summary>[0, 1] × [0, 1].</summary>
    public static Rectangle UnitSquare { get; } = new(new(0, 1), new(0, 1));

    /// <summary>The interval along one axis.</summary>
    public Interval Along(Axis axis) => axis == Axis.X ? X : Y;

    /// <inheritdoc/>
    public override string ToString() => $"{X} × {Y}";
}
