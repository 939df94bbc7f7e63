using System.Globalization;
using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>Writes a PDE in standard form as a model file.</summary>
internal sealed class StandardPdeText(StandardPde pde)
{
    private readonly int _states = pde.N0 + pde.N1 + pde.N2;
    private readonly int _inputs = (pde.B ?? (Array?)pde.D ?? pde.E1)?.GetLength(1) ?? 0;
    private readonly int _outputs = pde.C.Count > 0 ? pde.C[0].Matrix.GetLength(0) : pde.D?.GetLength(0) ?? 0;

    public static string StateName(int state) => Name('u', state);

    public string Write()
    {
        var e0 = Validate();
        var boundary = pde.BoundaryValues;
        string[] lines =
        [
            $"domain x in {pde.Domain.X}, y in {pde.Domain.Y}",
            .. Declaration("state", 'u', _states),
            .. Declaration("input", 'w', _inputs),
            .. Declaration("output", 'z', _outputs),
            .. Enumerable.Range(0, _states).Select(row => $"{StateName(row)}_t = {Sum([.. Derivatives(pde.A, row), .. Inputs(k => pde.B?[row, k])])}"),
            .. Enumerable.Range(0, _outputs).Select(row => $"{Name('z', row)} = {Sum([.. Derivatives(pde.C, row).Select(t => $"int({t})"), .. Inputs(k => pde.D?[row, k] ?? Rational.Zero)])}"),
            .. Enumerable.Range(0, e0.Target.Count).Select(row => $"{Sum([.. Traces(e0, row, boundary), .. Inputs(k => pde.E1?[row, k])])} = 0"),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Name(char letter, int index) => letter + (index + 1).ToString(CultureInfo.InvariantCulture);

    private static string[] Declaration(string keyword, char letter, int count) =>
        count == 0 ? [] : [$"{keyword} {string.Join(", ", Enumerable.Range(0, count).Select(i => Name(letter, i)))}"];

    private static string Sum(string[] terms) => terms.Length == 0 ? "0" : string.Join(" + ", terms);

    private static string Times(Polynomial factor, string signal) => factor == Polynomial.One ? signal : $"({factor})*{signal}";

    private static IEnumerable<string> Traces(PiOperator e0, int row, IReadOnlyList<string> boundary) =>
        from column in Enumerable.Range(0, boundary.Count)
        from term in e0[row, column].Terms()
        let axis = e0.Source[column] == Component.L2X ? Axis.X : Axis.Y
        let along = axis == Axis.X ? term.X : term.Y
        select Times(
            Polynomial.Term(term.Coefficient, new(term.X.Outer, term.Y.Outer)),
            e0.Source[column] == Component.Real || along.Kind == AxisKind.Multiplier
                ? boundary[column]
                : $"int({Times(Polynomial.Of(axis.Coordinate()).Pow(along.Inner), boundary[column])}, {axis.Name()})");

    private static void RequireShape(string name, Array? matrix, int rows, int columns)
    {
        if (matrix is not null && (matrix.GetLength(0) != rows || matrix.GetLength(1) != columns))
        {
            throw new ArgumentException($"{name} must be {rows}×{columns}, not {matrix.GetLength(0)}×{matrix.GetLength(1)}.");
        }

        foreach (var entry in matrix?.OfType<Polynomial>() ?? [])
        {
            PiOperator.Fitted(entry, Component.L2XY, Component.Real, $"{name}'s entry");
        }
    }

    /// <summary>The first state of order max(i, j) or more.</summary>
    private int FirstWith(int i, int j) => Math.Max(i, j) switch { 0 => 0, 1 => pde.N0, _ => pde.N0 + pde.N1 };

    private IEnumerable<string> Derivatives(IEnumerable<(int I, int J, Polynomial[,] Matrix)> parameters, int row) =>
        from parameter in parameters
        from column in Enumerable.Range(0, parameter.Matrix.GetLength(1))
        where parameter.Matrix[row, column] is { IsZero: false }
        let term = new Term(SignalKind.State, FirstWith(parameter.I, parameter.J) + column, 1) { XOrder = parameter.I, YOrder = parameter.J }
        select Times(parameter.Matrix[row, column], Wording.Signal(StateName(term.Index), pde.Domain, term));

    private IEnumerable<string> Inputs(Func<int, Polynomial?> factor) =>
        from input in Enumerable.Range(0, _inputs) where factor(input) is { IsZero: false } select Times(factor(input)!, Name('w', input));

    private PiOperator Validate()
    {
        if ((pde.N0 | pde.N1 | pde.N2) < 0 || _states == 0)
        {
            throw new ArgumentException("The numbers of states must not be negative, nor all zero.");
        }

        foreach (var (letter, rows, (i, j, matrix)) in pde.A.Select(a => ("A", _states, a)).Concat(pde.C.Select(c => ("C", _outputs, c))))
        {
            RequireShape($"{letter}{i}{j}", matrix, rows, i is >= 0 and <= 2 && j is >= 0 and <= 2 ? _states - FirstWith(i, j) : throw new ArgumentException($"There is no {letter}{i}{j}: i and j run from 0 to 2."));
        }

        var conditions = pde.ConditionSpace;
        RequireShape("B", pde.B, _states, _inputs);
        RequireShape("D", pde.D, _outputs, _inputs);
        RequireShape("E1", pde.E1, conditions.Count, _inputs);
        for (int at = 0; at < pde.E1?.Length; at++)
        {
            PiOperator.Fitted(pde.E1[at / _inputs, at % _inputs] ?? Polynomial.Zero, conditions[at / _inputs], Component.Real, "E1's entry");
        }

        var e0 = pde.E0 ?? PiOperator.Zero(conditions, pde.BoundarySpace);
        string? fault = e0.Source != pde.BoundarySpace || e0.Target != conditions ? $"E0 must map {pde.BoundarySpace} → {conditions} on {pde.Domain}, not {e0.Source} → {e0.Target} on {e0.Domain}."
            : !e0.Where((x, y) => x.Kind == AxisKind.Volterra || y.Kind == AxisKind.Volterra).IsZero ? "E0 must have B11.1 = B11.2 and B22.1 = B22.2: a condition integrates over a whole edge."
            : Enumerable.Range(0, conditions.Count).FirstOrDefault(row => e0.Row(row).IsZero, -1) is >= 0 and var empty ? $"Row {empty} of E0 is zero, so it is no condition."
            : null;
        return fault is null ? e0 : throw new ArgumentException(fault);
    }
}
