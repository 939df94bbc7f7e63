using PieGain.Pde.Syntax;

namespace PieGain.Pde.Reading;

/// <summary>Which names are the same, and which are nearly so.</summary>
internal static class Spelling
{
    // In the order of Unicode, from α to ω.
    private static readonly string[] GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega".Split(' ');

    /// <summary>The name itself if it is there, or else the only one that differs just in how Greek letters are written.</summary>
    public static string? Find(string name, IEnumerable<string> names)
    {
        string latin = Latin(name);
        return names.Contains(name) ? name : names.Where(other => Latin(other) == latin).ToList() is [var only] ? only : null;
    }

    /// <summary>The name with each Greek letter spelled out: λ1 is lambda1, and Δ is Delta.</summary>
    public static string Latin(string name) => System.Text.Ascii.IsValid(name) ? name : string.Concat(Typography.Simplify(name, new(0, name.Length)).Plain.Select(c => c switch
    {
        >= 'α' and <= 'ω' => GreekNames[c - 'α'],
        >= 'Α' and <= 'Ω' when GreekNames[c - 'Α'] is var word => char.ToUpperInvariant(word[0]) + word[1..],
        _ => c.ToString(),
    }));

    /// <summary>The candidate that a few slips of the hand would turn into the name, if there is one.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string typed = Bare(name);
        int allowed = typed.Length switch { 1 => 0, <= 4 => 1, _ => 2 };
        return candidates.Select(candidate => (Name: candidate, Slips: Distance(typed, Bare(candidate), allowed)))
            .Where(candidate => candidate.Slips <= allowed).OrderBy(candidate => candidate.Slips).Select(candidate => candidate.Name).FirstOrDefault();

        static string Bare(string word) => Latin(word).Replace("_", "", StringComparison.Ordinal).ToLowerInvariant();
    }

    // Insertions, deletions, changes and swaps of neighbours; any number above the limit stands for all of them.
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int limit)
    {
        int common = a.CommonPrefixLength(b);
        a = a[common..];
        b = b[common..];
        if (a.IsEmpty || b.IsEmpty || limit == 0)
        {
            return Math.Max(a.Length, b.Length);
        }

        int rest = Math.Min(Distance(a[1..], b[1..], limit - 1), Math.Min(Distance(a[1..], b, limit - 1), Distance(a, b[1..], limit - 1)));
        bool swapped = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        return 1 + (swapped ? Math.Min(rest, Distance(a[2..], b[2..], limit - 1)) : rest);
    }
}
