namespace PieGain.Lpi.Search;

/// <summary>Climbs until a bound is within the tolerance of the estimate, or stops improving. No step depends on the clock, so a run repeats.</summary>
internal static class GainSearch
{
    /// <summary>A gain this far below what the coefficients suggest is zero as far as floating point can tell.</summary>
    private const double Negligible = 1e-9;

    /// <summary>With no estimate, nothing suggests that a proof exists, so few rungs are spent on it.</summary>
    private const int MostBlindRungs = 3;

    public static void Climb(Ladder ladder, IReadOnlyList<int> degrees, double guess, double tolerance, Func<SearchTarget> target)
    {
        List<Attempt> attempts = [], open = [];
        double? Estimate() => target().Estimate > Negligible * guess ? target().Estimate : null;
        foreach (var (rung, degree) in degrees.Index())
        {
            double level = rung == 0 ? guess : Estimate() ?? Math.Clamp(attempts.Min(a => (double?)a.Value) ?? guess, 1e-4 * guess, 1e3 * guess);
            if (ladder.Solve(degree, level) is { } attempt)
            {
                // An odd step may gain nothing, so progress is measured over two degrees. It must be worth the tolerance, or a twentieth of the gap.
                double? before = attempts.Where(a => a.Degree <= degree - 2).Min(a => (double?)a.Value);
                bool isClose = attempt.Value <= Estimate() * (1 + tolerance);
                bool isStuck = attempt.Value < 10 * level && before - attempt.Value < ((attempt.Value - Estimate()) / 20 ?? tolerance * attempt.Value);
                attempts.Add(attempt);
                if (isClose && ladder.Prove(attempt) && ladder.Proved <= Estimate() * (1 + tolerance))
                {
                    return;
                }

                open.AddRange(isClose ? [] : [attempt]);
                if (isStuck)
                {
                    break;
                }
            }

            if (ladder.Obstacle is { IsFinal: true } || target().LooksUnstable || (Estimate() is null && rung + 1 >= MostBlindRungs))
            {
                break;
            }
        }

        _ = open.OrderBy(attempt => attempt.Value).TakeWhile(attempt => !(attempt.Value >= ladder.Proved)).Any(ladder.Prove);
    }
}
