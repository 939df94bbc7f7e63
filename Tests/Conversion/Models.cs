using PieGain.Pde;

namespace PieGain.Tests.Conversion;

/// <summary>Short ways to write a model.</summary>
internal static class Models
{
    public const string Heat = "u_t = u_xx + u_yy + w";
    public const string DirichletX = "u(0, y) = 0; u(1, y) = 0";
    public const string DirichletY = "u(x, 0) = 0; u(x, 1) = 0";
    public const string Dirichlet = DirichletX + "; " + DirichletY;
    public const string Wave = "u_t = v; v_t = u_xx + u_yy - v + w";

    /// <summary>A model on the unit square with the input w and the output int(u). Semicolons separate lines, and the first condition is on line 10.</summary>
    public static PdeModel Of(string dynamics, string conditions)
    {
        string[] equations = dynamics.Split("; ");
        string states = string.Join(", ", equations.Select(equation => equation[..equation.IndexOf('_', StringComparison.Ordinal)]));
        string[] head = ["domain x in [0, 1], y in [0, 1]", $"state {states}", "input w", "output z", "z = int(u)", .. equations];
        return PdeModel.Parse(string.Join('\n', [.. head, .. Enumerable.Repeat("", Math.Max(0, 9 - head.Length)), .. conditions.Split("; ")]));
    }
}
