using System.Globalization;

namespace PieGain.PiAlgebra;

/// <summary>One entry of one of the paper's parameters, by its row and column in the whole operator.</summary>
internal sealed record ParameterEntry(string Name, int Row, int Column, Polynomial Kernel);

// The paper's parameters, as a view for building and printing.
public sealed partial class PiOperator
{
    /// <summary>
    /// The paper's P[G]. The names are B00 to B22, C03, C13, C23, C30, C31, C32 and N00 to N22; a triple {R0, R1, R2} is written B11.0, B11.1 and B11.2.
    /// A matrix has one row for each of the target's components of its kind, and one column for each of the source's. An absent one is zero.
    /// </summary>
    /// <exception cref="ArgumentException">A name is unknown, a matrix has the wrong size, or an entry has a variable that its parameter lacks.</exception>
    public static PiOperator FromParameters(Space target, Space source, params IEnumerable<(string Name, Polynomial[,] Matrix)> parameters) => Sum(target, source, [.. parameters.Select(given =>
    {
        var parameter = PaperParameter.Named(given.Name);
        int[] rows = target.IndicesOf(parameter.Row), columns = source.IndicesOf(parameter.Column);
        return given.Matrix.GetLength(0) == rows.Length && given.Matrix.GetLength(1) == columns.Length
            ? new PiOperator(target, source, (row, column) =>
                Array.IndexOf(rows, row) is >= 0 and var i && Array.IndexOf(columns, column) is >= 0 and var j ? parameter.Write(given.Matrix[i, j]) : Block.Zero)
            : throw new ArgumentException($"{given.Name} of an operator {source} → {target} is {rows.Length}×{columns.Length}, not {given.Matrix.GetLength(0)}×{given.Matrix.GetLength(1)}.");
    })]);

    /// <summary>The paper's P[G] where each parameter is one polynomial.</summary>
    /// <exception cref="ArgumentException">A name is unknown, a parameter is not 1×1, or it has a variable that it may not have.</exception>
    public static PiOperator FromKernels(Space target, Space source, params IEnumerable<(string Name, Polynomial Kernel)> parameters) =>
        FromParameters(target, source, parameters.Select(given => (given.Name, new[,] { { given.Kernel } })));

    /// <summary>One of the paper's parameters, named as in <see cref="FromParameters"/>.</summary>
    /// <exception cref="ArgumentException">The name is unknown.</exception>
    public Polynomial[,] Parameter(string name)
    {
        var parameter = PaperParameter.Named(name);
        int[] rows = Target.IndicesOf(parameter.Row), columns = Source.IndicesOf(parameter.Column);
        var matrix = new Polynomial[rows.Length, columns.Length];
        for (int at = 0; at < matrix.Length; at++)
        {
            matrix[at / columns.Length, at % columns.Length] = parameter.Read(this[rows[at / columns.Length], columns[at % columns.Length]]);
        }

        return matrix;
    }

    /// <summary>The parameters that are not zero, in the paper's order.</summary>
    public IReadOnlyList<(string Name, Polynomial[,] Matrix)> ToParameters() => [.. Entries().Select(entry => entry.Name).Distinct().Select(name => (name, Parameter(name)))];

    /// <summary>The spaces, and then a line for each entry of a parameter that is not zero, with its row and column in the whole operator.</summary>
    public override string ToString() => Describe((row, column) => Target.Count * Source.Count == 1 ? "" : string.Create(CultureInfo.InvariantCulture, $"[{row}, {column}]"));

    internal string Describe(Func<int, int, string> label) => IsZero
        ? $"{Source} → {Target}, zero"
        : $"{Source} → {Target}" + string.Concat(Entries().OrderBy(e => (e.Row, e.Column)).Select(e => $"\n  {e.Name}{label(e.Row, e.Column)} = {Factored(e.Kernel)}"));

    internal IEnumerable<ParameterEntry> Entries() =>
        from parameter in PaperParameter.All
        from row in Target.IndicesOf(parameter.Row)
        from column in Source.IndicesOf(parameter.Column)
        where !this[row, column].IsZero
        let kernel = parameter.Read(this[row, column])
        where !kernel.IsZero
        select new ParameterEntry(parameter.Name, row, column, kernel);

    /// <summary>A kernel as (p(x, θ))*(q(y, ν)) where it splits so, as Green's functions do.</summary>
    private static string Factored(Polynomial kernel)
    {
        var (lead, scale) = kernel.Terms.MinBy(t => (t.Key.X + t.Key.Theta, t.Key.Theta, t.Key.Y + t.Key.Nu, t.Key.Nu));
        var p = Polynomial.Sum(kernel.Terms.Where(t => t.Key.Y == lead.Y && t.Key.Nu == lead.Nu).Select(t => (t.Key with { Y = 0, Nu = 0 }, t.Value)));
        var q = Polynomial.Sum(kernel.Terms.Where(t => t.Key.X == lead.X && t.Key.Theta == lead.Theta).Select(t => (t.Key with { X = 0, Theta = 0 }, t.Value / scale)));
        return p.Terms.Count > 1 && q.Terms.Count > 1 && p * q == kernel ? $"({p})*({q})" : kernel.ToString();
    }
}
