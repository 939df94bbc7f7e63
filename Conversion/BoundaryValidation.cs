using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>The exact checks of a model's boundary conditions.</summary>
public static class BoundaryValidation
{
    private const int SampleDegree = 4;

    private static readonly string[] Names = ["count", "invertibility", "corners", "edges", "derivative of T0", "derivative of T1", "conditions hold", "round trip", "operators"];

    /// <summary>
    /// Every check, always in the same order. The first three are the stages of the conversion, and the fourth asks that no edge which needs
    /// a condition is bare. The others repeat the identities on polynomials, by plain differentiation and integration that shares no rule with the algebra.
    /// </summary>
    public static ImmutableArray<BoundaryCheck> Validate(PdeModel model)
    {
        try
        {
            return [.. Checks(model.ToPie()).Select((check, k) => check.Fault is { } fault
                ? new BoundaryCheck(Names[k], CheckOutcome.Failed, fault.Message, fault.Fault)
                : new BoundaryCheck(Names[k], CheckOutcome.Passed, check.Claim))];
        }
        catch (ConversionException fault)
        {
            int stage = Stage(model, fault);
            return [.. Names.Select((name, k) => k == stage ? new BoundaryCheck(name, CheckOutcome.Failed, fault.Message, fault.Fault)
                : k < stage ? new BoundaryCheck(name, CheckOutcome.Passed, "no fault")
                : new BoundaryCheck(name, CheckOutcome.Skipped, "not reached"))];
        }
    }

    /// <summary>Each check on a PIE, in the order of the names.</summary>
    internal static IEnumerable<(ConversionException? Fault, string Claim)> Checks(Pie pie)
    {
        var model = pie.Model;
        var conditions = model.Conditions.AddRange(pie.ImpliedConditions);
        string Count(Axis axis) => $"{conditions.Across(model, axis).Count} on {Wording.Edges(model, axis)}";
        yield return (null, $"{Count(Axis.X)}, and {Count(Axis.Y)}, as the orders require" + (pie.ImpliedConditions.IsEmpty ? "" : $"; {pie.ImpliedConditions.Length} are implied for a velocity"));
        yield return (null, "R⁻¹R = I exactly, with v = " + string.Join(", ", pie.FundamentalNames));
        yield return (null, "every condition as typed holds exactly for T0 and T1, so the edges agree");
        yield return (CountDiagnosis.BareEdge(model), "each inflow edge, and each edge across a second derivative, has a condition");

        (ConversionException?, string) Identity(bool holds, string claim) => (holds ? null : ConversionException.IdentityFailed(model, claim), claim);
        Polynomial[] v = [.. model.States.Select((_, i) => Sample(i))], w = [.. model.Inputs.Select((input, i) => input.IsDistributed ? Sample(-1 - i) : i + 2)];
        Polynomial[] Fundamental(Polynomial[] states) => [.. states.Select((state, i) => DirectTerms.Fundamental(model.Domain, pie.Orders[i], state))];
        yield return Identity(Fundamental(Apply(pie.T, v)).SequenceEqual(v), "𝒟 T0 = I");
        yield return Identity(Fundamental(Apply(pie.T1, w)).All(p => p.IsZero), "𝒟 T1 = 0");

        var u = Apply(pie.State, [.. w, .. v]);
        yield return Identity(conditions.All(c => DirectTerms.Sum(model, c.Terms, u, w).IsZero), "T0 v + T1 w meets every condition, on polynomials v and w");

        var (admissible, inputs, dimension) = DirectTerms.Admissible(model, conditions, SampleDegree);
        yield return Identity(
            Apply(pie.State, [.. inputs, .. Fundamental(admissible)]).SequenceEqual(admissible),
            $"u = T0 𝒟u + T1 w, on a mixture of the {dimension} independent polynomials of degree {SampleDegree} that meet the conditions");
        yield return Identity(
            Apply(PiOperator.Stack(pie.Rate, pie.Output), [.. w, .. v]).SequenceEqual(model.States.Concat(model.Outputs).Select(e => DirectTerms.Sum(model, e.Terms, u, w))),
            "A, B, C and D agree with the PDE's own operators, on polynomials v and w");
    }

    private static int Stage(PdeModel model, ConversionException fault)
    {
        try
        {
            StateOrders.Choose(model, model.Conditions);
            return fault.Fault switch { BoundaryFault.TooFew or BoundaryFault.TooMany => 0, BoundaryFault.CornerConflict => 2, _ => 1 };
        }
        catch (ConversionException)
        {
            return 0;
        }
    }

    private static Polynomial Sample(int seed) => (2 + (seed * Polynomial.X) - (Polynomial.Y / 3) + (Polynomial.X * Polynomial.Y)).Pow(2) + seed;

    private static Polynomial[] Apply(PiOperator op, Polynomial[] entries) => [.. op.Apply(new PolynomialVector(op.Source, entries)).Entries];
}
