namespace PieGain.Lpi.Modelling;

/// <summary>The weights g of a positive operator Σ Z* g M Z on [a, b] × [c, d].</summary>
[Flags]
public enum Weights
{
    /// <summary>1.</summary>
    One = 1,

    /// <summary>(x − a)(b − x).</summary>
    AlongX = 2,

    /// <summary>(y − c)(d − y).</summary>
    AlongY = 4,

    /// <summary>(x − a)(b − x)(y − c)(d − y), the paper's weight.</summary>
    Product = 8,

    /// <summary>1 and the two weights of one axis, on which solvers do best.</summary>
    Standard = One | AlongX | AlongY,
}
