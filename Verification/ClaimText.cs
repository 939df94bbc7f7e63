using PieGain.Proof;

namespace PieGain.Verification;

/// <summary>What a certificate proves, in a sentence.</summary>
internal static class ClaimText
{
    public static string Of(CheckedCertificate proof)
    {
        string value = Numbers.Full(Numbers.Proved(proof));
        return proof.Claim == Claim.Gain
            ? $"{Norm(proof.Model.Outputs.Select(o => o.Name))} ≤ {value} {Norm(proof.Model.Inputs.Select(i => i.Name))} in L2 over time, from a zero initial state, for every smooth solution and their limits"
            : $"{Norm(proof.Model.States.Select(s => s.Name))} ≤ c·exp(−{value} t) with no input, for every smooth solution and their limits; c depends on the initial state";
    }

    private static string Norm(IEnumerable<string> names) => names.ToArray() is [var name] ? $"‖{name}‖" : $"‖({string.Join(", ", names)})‖";
}
