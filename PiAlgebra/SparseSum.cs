using System.Runtime.InteropServices;

namespace PieGain.PiAlgebra;

/// <summary>Linear combinations kept as dictionaries that never hold a zero, so that an empty one is zero.</summary>
internal static class SparseSum
{
    public static void Accumulate<TKey>(this Dictionary<TKey, Rational> sum, TKey key, Rational value)
        where TKey : notnull
    {
        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(sum, key, out _);
        slot += value;
        if (slot.IsZero)
        {
            sum.Remove(key);
        }
    }

    /// <summary>sum += factor · other.</summary>
    public static void Accumulate<TKey>(this Dictionary<TKey, Rational> sum, IEnumerable<KeyValuePair<TKey, Rational>> other, Rational factor)
        where TKey : notnull
    {
        foreach (var (key, value) in other)
        {
            sum.Accumulate(key, factor * value);
        }
    }
}
