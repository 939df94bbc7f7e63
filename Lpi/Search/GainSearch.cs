using PieGain.Lpi.Goals;

namespace PieGain.Lpi.Search;

/// <summary>
/// Climbs until the gain is enclosed to the tolerance, or the bound stops improving. No step depends on the clock, so a run
/// repeats.
/// </summary>
/// <param name="guess">The gain that the coefficients suggest.</param>
/// <param name="target">Waits for the grids.</param>
internal sealed class GainSearch(Ladder ladder, double guess, Func<SearchTarget> target)
{
    /// <summary>A gain this far below what the coefficients suggest is zero as far as floating point can tell.</summary>
    private const double Negligible = 1e-9;

    /// <summary>With no estimate and no solution, nothing suggests that a proof exists, so few rungs are spent on it.</summary>
    private const int MostBlindRungs = 3, MostRungsWithNoProgram = 2;

    private readonly List<Attempt> _unchecked = [];
    private readonly List<double> _values = [];
    private Proved? _best;

    /// <summary>The grids' estimate.</summary>
    private double? Estimate => target().Estimate > Negligible * guess ? target().Estimate : null;

    public Proved? Climb(IRung first)
    {
        double level = guess;
        IRung? rung = first;
        for (int height = 1; rung is not null; height++)
        {
            // The first rung does not wait for the grids.
            var attempt = ladder.Solve(rung, new GainGoal(level) { Estimate = height > 1 ? Estimate : null });

            // An unstable model's program is met only within the margin, by a γ far above the rung's own estimate.
            bool isPlausible = attempt is not null && !(attempt.Value > 10 * rung.Estimate);
            if (ladder.Obstacle is { IsFinal: true } || (!isPlausible && target().LooksUnstable))
            {
                break;
            }

            double? gain = Estimate ?? (rung.Estimate > Negligible * guess ? rung.Estimate : null);
            double? excess = ((attempt?.Value / gain) - 1) / ladder.Tolerance;
            if (attempt is not null && IsLast(attempt, excess))
            {
                break;
            }

            bool isBlind = Estimate is null && (gain is null || !_values.Exists(value => value < 10 * gain));
            if ((isBlind && height >= MostBlindRungs) || (ladder.Obstacle is not null && height >= MostRungsWithNoProgram))
            {
                break;
            }

            level = gain ?? Math.Clamp(_values.DefaultIfEmpty(guess).Min(), 1e-4 * guess, 1e3 * guess);
            rung = rung.Above(new(attempt, ladder.Tolerance, target().Frequency) { Estimate = Estimate });
        }

        ProveTheBestLeft();
        return _best;
    }

    private static double Width(Proved proved) => (proved.Certificate.Value - (proved.Certificate.Lower ?? 0)).ToDouble();

    /// <summary>Proves an attempt that is close enough, and says whether to stop at it.</summary>
    private bool IsLast(Attempt attempt, double? excess)
    {
        bool isStuck = IsStuck(attempt.Value, excess);
        _values.Add(attempt.Value);
        if (!(excess <= 1))
        {
            _unchecked.Add(attempt);
            return isStuck;
        }

        bool hadProof = _best is not null;
        if (Keep(ladder.Prove(attempt)) is not { Certificate: var proof })
        {
            return isStuck;
        }

        // With no estimate, the interval itself must be narrow. A lower bound that lags gets one more rung, and a cone that has
        // none gets none.
        double upper = proof.Value.ToDouble(), lower = proof.Lower?.ToDouble() ?? 0;
        bool isUpperClose = upper <= (Estimate ?? lower) * (1 + ladder.Tolerance);
        bool isLowerClose = lower >= (Estimate ?? lower) * (1 - ladder.Tolerance) - (target().Uncertainty ?? 0);
        return isStuck || (isUpperClose && (isLowerClose || hadProof || attempt.Rung.Estimate is null));
    }

    /// <summary>
    /// One step may gain nothing, so progress is measured over two. It must be worth a tenth of the gap, or the tolerance if that
    /// is unknown.
    /// </summary>
    private bool IsStuck(double value, double? excess)
    {
        double gap = ladder.Tolerance * (excess is > 1 and { } known ? known : 1);
        double worthwhile = value * gap / (1 + gap) / 10;
        bool isFarOff = gap > 10;
        return _values.Count >= 2 && !isFarOff && _values.SkipLast(1).Min() - value < worthwhile;
    }

    private void ProveTheBestLeft()
    {
        foreach (var attempt in _unchecked.OrderBy(attempt => attempt.Value))
        {
            if (attempt.Value >= _best?.Certificate.Value.ToDouble() || Keep(ladder.Prove(attempt)) is not null)
            {
                break;
            }
        }
    }

    private Proved? Keep(Proved? proved)
    {
        if (proved is not null && (_best is null || Width(proved) < Width(_best)))
        {
            _best = proved;
        }

        return proved;
    }
}
