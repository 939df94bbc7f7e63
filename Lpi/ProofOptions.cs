namespace PieGain.Lpi;

/// <summary>The cone of positive operators in which a proof is sought.</summary>
public enum Cone
{
    /// <summary>Legendre projections with a bound on their tails: small programs and tight bounds.</summary>
    Legendre,

    /// <summary>The paper's monomial cone, with no added lemma.</summary>
    Monomial,
}

/// <summary>Which semidefinite solver to use.</summary>
public enum SolverChoice
{
    /// <summary>CSDP if it is installed and the program is small, and otherwise the built-in solver.</summary>
    Automatic,

    /// <summary>The external program CSDP.</summary>
    Csdp,

    /// <summary>The built-in interior-point solver.</summary>
    Builtin,
}

/// <summary>How to search for a proof.</summary>
public sealed record ProofOptions
{
    /// <summary>The wanted relative gap between what is proved and the estimate.</summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>The cone.</summary>
    public Cone Cone { get; init; }

    /// <summary>One degree to try; null climbs the ladder of degrees until the tolerance is met.</summary>
    public int? Degree { get; init; }

    /// <summary>The solver.</summary>
    public SolverChoice Solver { get; init; }
}
