namespace PieGain.FiniteDifference.Fronts;

/// <summary>Some unknowns that are eliminated together, in a dense square matrix over them and all that they are joined to.</summary>
/// <param name="Unknowns">The matrix's rows and columns, in the order of elimination.</param>
/// <param name="Pivots">How many of them, from the first, are eliminated here.</param>
/// <param name="Entries">The entries of the sparse matrix that are added here, each with its place in the dense one, row by row.</param>
/// <param name="Children">The earlier fronts whose remainders are added here.</param>
internal sealed record Front(int[] Unknowns, int Pivots, List<PlacedEntry> Entries, List<Child> Children)
{
    public int Width => Unknowns.Length;
}

internal readonly record struct PlacedEntry(int Entry, int Place);

/// <param name="Front">Its position among the fronts.</param>
/// <param name="Places">The parent's row for each of its unknowns that is not a pivot.</param>
internal sealed record Child(int Front, int[] Places);
