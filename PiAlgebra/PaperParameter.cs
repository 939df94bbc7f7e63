using System.Globalization;

namespace PieGain.PiAlgebra;

/// <summary>
/// One of the paper's 36 parameters of a 0112 operator. Along an axis that both its row and its column have, it is part 0 (a multiplier),
/// 1 (∫_a^x) or 2 (∫_x^b). Along one that only its column has, the paper calls the variable of integration x rather than θ.
/// </summary>
internal sealed record PaperParameter(Component Row, Component Column, int XPart, int YPart)
{
    public static IReadOnlyList<PaperParameter> All { get; } =
    [
        .. from row in Enum.GetValues<Component>()
           from column in Enum.GetValues<Component>()
           from x in Enumerable.Range(0, (row & column).Has(Axis.X) ? 3 : 1)
           from y in Enumerable.Range(0, (row & column).Has(Axis.Y) ? 3 : 1)
           select new PaperParameter(row, column, x, y),
    ];

    /// <summary>"B01", "B11.2", "C31.0" or "N12": the paper numbers ℝ, L2[x], L2[y] and L2[x,y] from 0 to 3.</summary>
    public string Name => Shared == Component.L2XY
        ? string.Create(CultureInfo.InvariantCulture, $"N{XPart}{YPart}")
        : string.Create(CultureInfo.InvariantCulture, $"{(Row == Component.L2XY || Column == Component.L2XY ? 'C' : 'B')}{(int)Row}{(int)Column}{(Shared == Component.Real ? "" : $".{XPart + YPart}")}");

    /// <summary>The variables that it may depend on.</summary>
    public IEnumerable<Variable> Variables => Enum.GetValues<Variable>().Where(variable => variable switch
    {
        Variable.X => (Row | Column).Has(Axis.X),
        Variable.Y => (Row | Column).Has(Axis.Y),
        Variable.Theta => XPart > 0,
        _ => YPart > 0,
    });

    private Component Shared => Row & Column;

    /// <exception cref="ArgumentException">There is no such parameter.</exception>
    public static PaperParameter Named(string name) =>
        All.FirstOrDefault(p => p.Name == name) ?? throw new ArgumentException($"'{name}' is no parameter. They are {string.Join(", ", All.Select(p => p.Name))}.");

    /// <summary>The block that has this parameter alone. Part 2 is ∫_a^b − ∫_a^x.</summary>
    public Block Write(Polynomial kernel)
    {
        foreach (var stray in Enum.GetValues<Variable>().Except(Variables).Where(variable => kernel.Degree(variable) > 0))
        {
            throw new ArgumentException($"{Name} cannot depend on {Polynomial.Of(stray)}, but it is {kernel}.");
        }

        var inner = SwapIntegrated(kernel);
        (AxisKind Kind, int Sign)[] Terms(Axis axis, int part) =>
            !Shared.Has(axis) ? [(AxisKind.FiniteRank, 1)] : part == 0 ? [(AxisKind.Multiplier, 1)] : part == 1 ? [(AxisKind.Volterra, 1)] : [(AxisKind.FiniteRank, 1), (AxisKind.Volterra, -1)];
        return Block.Of([.. from x in Terms(Axis.X, XPart) from y in Terms(Axis.Y, YPart) from term in Block.Of(x.Sign * y.Sign * inner, x.Kind, y.Kind).Terms() select term]);
    }

    /// <summary>This parameter of a block. Part 1 is the Volterra kernel plus the finite-rank one, and part 2 the finite-rank one alone.</summary>
    public Polynomial Read(Block block)
    {
        AxisKind[] Kinds(Axis axis, int part) => !Shared.Has(axis) || part == 2 ? [AxisKind.FiniteRank] : part == 0 ? [AxisKind.Multiplier] : [AxisKind.FiniteRank, AxisKind.Volterra];
        return SwapIntegrated((from x in Kinds(Axis.X, XPart) from y in Kinds(Axis.Y, YPart) select block.Kernel(x, y)).Aggregate((sum, kernel) => sum + kernel));
    }

    private Polynomial SwapIntegrated(Polynomial kernel)
    {
        bool x = (Column & ~Row).Has(Axis.X), y = (Column & ~Row).Has(Axis.Y);
        return Polynomial.Sum(kernel.Terms.Select(t => (new Monomial(x ? t.Key.Theta : t.Key.X, y ? t.Key.Nu : t.Key.Y, x ? t.Key.X : t.Key.Theta, y ? t.Key.Y : t.Key.Nu), t.Value)));
    }
}
