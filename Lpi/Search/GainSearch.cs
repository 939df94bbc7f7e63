namespace PieGain.Lpi.Search;

/// <summary>Climbs until a bound is within the tolerance of the estimate. No step depends on the clock, so a run repeats.</summary>
internal static class GainSearch
{
    public static void Climb(Ladder ladder, IReadOnlyList<int> degrees, double guess, double tolerance, Func<SearchTarget> target)
    {
        List<Attempt> open = [];
        foreach (int degree in degrees)
        {
            // With no estimate to aim at, the ladder stops when a rung gains less than the tolerance.
            double? before = open.Where(a => a.IsConverged).Min(a => (double?)a.Value);
            var attempt = ladder.Solve(degree, (degree == degrees[0] ? null : target().Estimate) ?? before ?? guess);
            if (attempt is not null && (attempt.Value <= target().Estimate * (1 + tolerance) || (target().Estimate is null && Math.Abs((attempt.Value / before) - 1 ?? 1) < tolerance)))
            {
                if (ladder.Prove(attempt) && !(ladder.Proved > target().Estimate * (1 + tolerance)))
                {
                    return;
                }
            }
            else if (attempt is not null)
            {
                open.Add(attempt);
            }

            if (ladder.Obstacle is { IsFinal: true } || target().LooksUnstable)
            {
                break;
            }
        }

        _ = open.OrderBy(attempt => attempt.Value).TakeWhile(attempt => !(attempt.Value >= ladder.Proved)).Any(ladder.Prove);
    }
}
