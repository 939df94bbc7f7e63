using System.Globalization;

namespace PieGain.PiAlgebra;

/// <summary>One factor of a space: along each axis it is a point or the whole interval.</summary>
public enum Component
{
    /// <summary>ℝ.</summary>
    Real,

    /// <summary>L2[x].</summary>
    L2X,

    /// <summary>L2[y].</summary>
    L2Y,

    /// <summary>L2[x,y].</summary>
    L2XY,
}

/// <summary>A product of ℝ, L2[x], L2[y] and L2[x,y] on a rectangle, in any order.</summary>
public sealed class Space : IEquatable<Space>
{
    private readonly Component[] _components;

    /// <summary>The product of the components, in this order.</summary>
    public Space(Rectangle domain, params ReadOnlySpan<Component> components) => (Domain, _components) = (domain, components.ToArray());

    /// <summary>The rectangle.</summary>
    public Rectangle Domain { get; }

    /// <summary>The number of components.</summary>
    public int Count => _components.Length;

    /// <summary>A component.</summary>
    public Component this[int index] => _components[index];

    /// <summary>Whether the rectangles and the components are the same.</summary>
    public static bool operator ==(Space? left, Space? right) => Equals(left, right);

    /// <summary>Whether the rectangle or a component differs.</summary>
    public static bool operator !=(Space? left, Space? right) => !Equals(left, right);

    /// <summary>The paper's ℝ^real × L2^x[x] × L2^y[y] × L2^xy[x,y].</summary>
    public static Space Of(Rectangle domain, int real = 0, int x = 0, int y = 0, int xy = 0)
    {
        if ((real | x | y | xy) < 0)
        {
            throw new ArgumentException("A space cannot have a negative number of components.");
        }

        var components = new Component[real + x + y + xy];
        for (int i = real; i < components.Length; i++)
        {
            components[i] = i < real + x ? Component.L2X : i < real + x + y ? Component.L2Y : Component.L2XY;
        }

        return new(domain, components);
    }

    /// <summary>This space followed by another.</summary>
    /// <exception cref="ArgumentException">The rectangles differ.</exception>
    public Space Concat(Space other) => Domain == other.Domain
        ? new(Domain, [.. _components, .. other._components])
        : throw new ArgumentException($"Cannot join a space on {Domain} and one on {other.Domain}.");

    /// <summary>The components from start on; also written space[start..end].</summary>
    public Space Slice(int start, int length) => new(Domain, _components.AsSpan(start, length));

    /// <inheritdoc/>
    public bool Equals(Space? other)
    {
        bool same = other is not null && Count == other.Count && Domain == other.Domain;
        for (int i = 0; same && i < Count; i++)
        {
            same = this[i] == other![i];
        }

        return same;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Space);

    /// <inheritdoc/>
    public override int GetHashCode() => _components.Aggregate(Domain.GetHashCode(), HashCode.Combine);

    /// <summary>As in "ℝ^2 × L2[x,y]"; the space with no components is "{0}".</summary>
    public override string ToString()
    {
        List<string> runs = [];
        for (int start = 0, end = 0; start < Count; start = end)
        {
            while (end < Count && this[end] == this[start])
            {
                end++;
            }

            runs.Add(this[start].Name() + (end - start > 1 ? "^" + (end - start).ToString(CultureInfo.InvariantCulture) : ""));
        }

        return Count == 0 ? "{0}" : string.Join(" × ", runs);
    }

    /// <summary>The indices of the components of one kind.</summary>
    internal int[] IndicesOf(Component component) => Where(c => c == component);

    internal int[] Where(Func<Component, bool> test)
    {
        List<int> indices = [];
        for (int i = 0; i < Count; i++)
        {
            if (test(this[i]))
            {
                indices.Add(i);
            }
        }

        return [.. indices];
    }

    internal Space Pick(IReadOnlyList<int> indices)
    {
        var picked = new Component[indices.Count];
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = this[indices[i]];
        }

        return new(Domain, picked);
    }
}

/// <summary>Components and axes. Bit 0 of a component says that it extends along x, and bit 1 along y.</summary>
internal static class Axes
{
    public static bool Has(this Component component, Axis axis) => (component & axis.Line()) != 0;

    public static Component Without(this Component component, Axis axis) => component & ~axis.Line();

    /// <summary>L2 of this axis alone.</summary>
    public static Component Line(this Axis axis) => axis == Axis.X ? Component.L2X : Component.L2Y;

    public static Axis Other(this Axis axis) => axis == Axis.X ? Axis.Y : Axis.X;

    public static Variable Coordinate(this Axis axis) => axis == Axis.X ? Variable.X : Variable.Y;

    public static string Name(this Axis axis) => axis == Axis.X ? "x" : "y";

    public static string Name(this Component component) =>
        component switch { Component.Real => "ℝ", Component.L2X => "L2[x]", Component.L2Y => "L2[y]", _ => "L2[x,y]" };
}
