namespace PieGain.PiAlgebra;

/// <summary>An end of an interval.</summary>
public enum IntervalEnd
{
    /// <summary>x = a, or y = c.</summary>
    Lower,

    /// <summary>x = b, or y = d.</summary>
    Upper,
}
