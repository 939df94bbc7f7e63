namespace PieGain.Verification.Suites;

/// <summary>Decides which models of a run fail, by what they expect of themselves and by the baseline.</summary>
internal static class Judge
{
    /// <summary>The outcomes with their failures and changes, and one more for each model that has gone, in order of name.</summary>
    /// <param name="isUpdating">Whether the baseline is about to be replaced, so that a difference from it is a change and no failure.</param>
    public static ImmutableArray<ModelOutcome> All(IReadOnlyCollection<ModelOutcome> outcomes, Baseline? baseline, bool isUpdating)
    {
        var missing = (baseline?.Models.Keys ?? []).Except(outcomes.Select(o => o.Name))
            .Select(name => ModelOutcome.Without(name, ModelOutcome.Missing, "The baseline has it, but the folder does not."));
        return [.. outcomes.Concat(missing).OrderBy(o => o.Name, StringComparer.Ordinal).Select(o => One(o, baseline, isUpdating))];
    }

    /// <summary>How the outcome differs from the model's expect line; null if it does not, or there is none.</summary>
    public static string? UnmetExpectation(ModelOutcome now) =>
        now.ExpectedVerdict is { } expected && expected != now.Verdict ? $"Expected {expected}, but it is {now.Verdict}. {now.Reason}".TrimEnd()
        : now is { ExpectedGain: { } gain, Tolerance: { } tolerance } && !Agrees(now, gain, tolerance)
            ? $"Expected the gain {Numbers.Full(gain)} to within {Numbers.Small(tolerance)}, but the bound is {Shown(now.Bound)} and the estimate {Shown(now.Estimate)}."
        : null;

    private static ModelOutcome One(ModelOutcome now, Baseline? baseline, bool isUpdating)
    {
        var before = baseline?.Models.GetValueOrDefault(now.Name);
        string[] regressions = before is null ? [] : [.. Regressions(now, before)];
        string[] remarks = baseline is null || !now.HasVerdict ? []
            : before is null ? ["New model: not in the baseline."]
            : before.IsOutlastedBy(now.Seconds) ? [$"Slower: {Numbers.Seconds(now.Seconds)}, against {Numbers.Seconds(before.Seconds)} in the baseline."]
            : [];
        return now with
        {
            Failures = [.. OwnFailures(now, before, isUpdating), .. isUpdating ? [] : regressions],
            Changes = [.. isUpdating ? regressions : [], .. remarks],
        };
    }

    /// <summary>What is wrong whatever the baseline says, except that a baseline may accept what a model is silent on.</summary>
    private static IEnumerable<string> OwnFailures(ModelOutcome now, BaselineEntry? before, bool isUpdating)
    {
        if (now.Verdict == ModelOutcome.Missing)
        {
            yield break;
        }

        if (!now.HasVerdict || now.Verdict == Verdict.Mismatch.Word())
        {
            yield return $"{char.ToUpperInvariant(now.Verdict[0])}{now.Verdict[1..]}. {now.Reason}";
        }
        else if (UnmetExpectation(now) is { } unmet)
        {
            yield return unmet;
        }
        else if (now is { ExpectedVerdict: null, Proved: null } && before is null && !isUpdating)
        {
            yield return $"It is {now.Verdict}. {now.Reason} If that is right, add the line 'expect {now.Verdict}' to the model.";
        }

        if (now is { BoundaryRejection: { } rejection, Proved: not null } && !isUpdating && before is not { BoundaryRejected: true })
        {
            yield return $"Boundary validation failed: {rejection}";
        }
    }

    // The bound may lie a tolerance above the estimate, which may lie a tolerance above the gain.
    private static bool Agrees(ModelOutcome now, double gain, double tolerance)
    {
        double slack = tolerance * (gain == 0 ? 1 : gain);
        return now.Bound >= gain - slack && now.Bound <= gain + (2 * slack) && !(Math.Abs(now.Estimate - gain ?? 0) > slack + (now.Uncertainty ?? 0));
    }

    private static IEnumerable<string> Regressions(ModelOutcome now, BaselineEntry before)
    {
        string name = before.Rate is null ? "bound" : "rate";
        if (now.Verdict == ModelOutcome.Missing)
        {
            yield return $"Missing. {now.Reason}";
        }
        else if (before.Proved is { } lost && (before.Rate is null ? now.Bound : now.Rate) is null)
        {
            string why = now is { HasVerdict: true, ExpectedVerdict: null, Reason: { } reason } ? " " + reason : "";
            yield return $"Lost proof: the baseline has the {name} {Numbers.Full(lost)}, and now {(now.Proved is null ? $"it is {now.Verdict}" : "it has none")}.{why}";
        }
        else if (now.Verdict != before.Verdict)
        {
            yield return $"Changed verdict: it was {before.Verdict}, and is {now.Verdict}.";
        }
        else if ((Move(name, before.Proved, now.Proved, before.Tolerance, 0)
            ?? Move("estimate", before.Estimate, now.Estimate, before.Tolerance, (before.Uncertainty ?? 0) + (now.Uncertainty ?? 0))) is { } move)
        {
            yield return move;
        }
        else if (before.Estimate is not null && now.Estimate is null)
        {
            yield return "Lost cross-check: the baseline has an estimate, and now there is none.";
        }
    }

    private static string? Move(string name, double? before, double? now, double tolerance, double uncertainty) =>
        (before, now) is ({ } a, { } b) && Math.Abs(b - a) > (tolerance * Math.Abs(a)) + uncertainty
            ? $"The {name} moved from {Shown(a)} to {Shown(b)}{(a == 0 ? "" : $", by {Numbers.Small(Math.Abs((b / a) - 1))}")}; its tolerance is {Numbers.Small(tolerance)}."
            : null;

    private static string Shown(double? value) => value is { } number ? Numbers.Digits(number, 9) : "absent";
}
