using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>What a certificate claims.</summary>
public enum Claim
{
    /// <summary>‖z‖ ≤ bound · ‖w‖ from a zero initial state.</summary>
    Gain,

    /// <summary>With no input, the state falls like e^(−rate·t).</summary>
    Decay,
}

/// <summary>A certificate that the exact checker has accepted.</summary>
public sealed class CheckedCertificate
{
    internal CheckedCertificate(Claim claim, Rational value, PdeModel model, string json) => (Claim, Value, Model, Json) = (claim, value, model, json);

    /// <summary>What is proved.</summary>
    public Claim Claim { get; }

    /// <summary>The proved bound or rate.</summary>
    public Rational Value { get; }

    /// <summary>The model, as the checker read it from the certificate.</summary>
    public PdeModel Model { get; }

    /// <summary>The certificate's text, as it was checked.</summary>
    public string Json { get; }
}

/// <summary>The checker's answer: exactly one of the two is set.</summary>
/// <param name="Accepted">The certificate, if its claim is shown.</param>
/// <param name="Reason">The step that failed, if it is not.</param>
public sealed record CheckResult(CheckedCertificate? Accepted, string? Reason);
