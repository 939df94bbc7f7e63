namespace PieGain.Lpi.Search;

/// <summary>A rate multiplies the storage, so each program only says whether one rate can be proved.</summary>
internal sealed class DecaySearch(Ladder ladder, double tolerance)
{
    private const int MostBlindRungs = 2, MostDoublings = 6, MostHalvings = 6, LaterHalvings = 2;
    private readonly List<Attempt> _found = [];

    private double Best => _found.Count == 0 ? 0 : _found[^1].Value;

    public void Climb(IReadOnlyList<int> degrees, double guess, SearchTarget target)
    {
        if (target is { Estimate: > 0 and { } estimate, LooksUnstable: false })
        {
            Aim(degrees, estimate / (1 + (0.9 * tolerance)));
        }
        else
        {
            Explore(degrees.Take(target.LooksUnstable ? 1 : MostBlindRungs), guess);
        }

        _ = Enumerable.Reverse(_found).Any(ladder.Prove);
    }

    /// <summary>Tries a rate just inside the tolerance on every rung. If none holds it, the cheap rungs find a lower one and the dear ones add to it.</summary>
    private void Aim(IReadOnlyList<int> degrees, double rate)
    {
        List<int> posed = [];
        foreach (int degree in degrees)
        {
            if (Holds(degree, rate))
            {
                return;
            }

            if (ladder.Obstacle is { IsFinal: true })
            {
                break;
            }

            posed.AddRange(ladder.Obstacle is null ? [degree] : []);
        }

        foreach (int degree in posed)
        {
            Bisect(degree, rate, _found.Count == 0 || degree == posed[Math.Min(1, posed.Count - 1)] ? MostHalvings : LaterHalvings);
        }
    }

    /// <summary>Without an estimate, as for transport that empties in finite time, doubles the rate until it fails.</summary>
    private void Explore(IEnumerable<int> degrees, double guess)
    {
        foreach (int degree in degrees)
        {
            double ceiling = Math.Max(guess, 2 * Best);
            for (int step = 0; step < MostDoublings && Holds(degree, ceiling); step++)
            {
                ceiling *= 2;
            }

            Bisect(degree, ceiling, ladder.Obstacle is null ? MostHalvings : 0);
        }
    }

    private void Bisect(int degree, double ceiling, int halvings)
    {
        // A rung that cannot prove a low rate is not worth bisecting.
        bool works = halvings > 0 && (_found.Count > 0 || Holds(degree, ceiling / 1000));
        for (int step = 0; works && step < halvings && ceiling > Best * (1 + tolerance); step++)
        {
            double middle = (Best + ceiling) / 2;
            ceiling = Holds(degree, middle) ? ceiling : middle;
        }
    }

    private bool Holds(int degree, double rate)
    {
        var attempt = ladder.Solve(degree, rate);
        _found.AddRange(attempt is null ? [] : [attempt]);
        return attempt is not null;
    }
}
