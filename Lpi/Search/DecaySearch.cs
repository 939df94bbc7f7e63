namespace PieGain.Lpi.Search;

/// <summary>A rate multiplies the storage, so each program only says whether one rate can be proved.</summary>
internal static class DecaySearch
{
    private const int MostDoublings = 6, MostHalvings = 8, HalvingsPerRung = 3;

    public static void Climb(Ladder ladder, IReadOnlyList<int> degrees, double guess, double tolerance, SearchTarget target)
    {
        List<Attempt> found = [];
        double Best() => found.Count == 0 ? 0 : found[^1].Value;
        bool Holds(int degree, double rate)
        {
            if (ladder.Solve(degree, rate) is not { } attempt)
            {
                return false;
            }

            found.Add(attempt);
            return true;
        }

        // The rate aimed at lies just inside the tolerance. Without an estimate there is none, and one rung that works is enough.
        double? aim = target is { Estimate: > 0, LooksUnstable: false } ? target.Estimate / (1 + (0.9 * tolerance)) : null;
        foreach (int degree in target.LooksUnstable ? degrees.Take(1) : degrees)
        {
            if (aim is { } wanted && Holds(degree, wanted))
            {
                break;
            }

            double ceiling = aim ?? guess;
            for (int step = 0; aim is null && step < MostDoublings && ladder.Obstacle is null && Holds(degree, ceiling); step++)
            {
                ceiling *= 2;
            }

            // A rung that proves nothing at a low rate is not worth bisecting.
            bool works = ladder.Obstacle is null && (found.Count > 0 || Holds(degree, ceiling / 100));
            for (int step = 0; works && step < (degrees.Count == 1 || aim is null ? MostHalvings : HalvingsPerRung) && ceiling > Best() * (1 + tolerance); step++)
            {
                double middle = (Best() + (aim is null ? ceiling : 3 * ceiling)) / (aim is null ? 2 : 4);
                ceiling = Holds(degree, middle) ? ceiling : middle;
            }

            if (ladder.Obstacle is { IsFinal: true } || (aim is null && works))
            {
                break;
            }
        }

        _ = Enumerable.Reverse(found).Any(ladder.Prove);
    }
}
