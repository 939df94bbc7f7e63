using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>
/// A PDE in the paper's standard form {A_ij, B, C_ij, D, E0, E1}: u̇ = Σ A_ij ∂x^i ∂y^j S_ij u + B w, z = Σ ∫∫ C_ij ∂x^i ∂y^j S_ij u + D w
/// and E0 Λ_bf u + E1 w = 0, where S_ij keeps the states of order max(i, j) or more. An absent parameter is zero.
/// </summary>
/// <param name="Domain">The rectangle.</param>
/// <param name="N0">The number of states of order 0, which come first.</param>
/// <param name="N1">The number of states of order 1.</param>
/// <param name="N2">The number of states of order 2, which come last.</param>
public sealed record StandardPde(Rectangle Domain, int N0, int N1, int N2)
{
    /// <summary>The matrices A_ij: one row for each state, and one column for each state of order max(i, j) or more.</summary>
    public IReadOnlyList<(int I, int J, Polynomial[,] Matrix)> A { get; init; } = [];

    /// <summary>One row for each state, and one column for each input.</summary>
    public Polynomial[,]? B { get; init; }

    /// <summary>The matrices C_ij: one row for each output, and the columns of A_ij.</summary>
    public IReadOnlyList<(int I, int J, Polynomial[,] Matrix)> C { get; init; } = [];

    /// <summary>One row for each output, and one column for each input.</summary>
    public Rational[,]? D { get; init; }

    /// <summary>A 011 operator from <see cref="BoundarySpace"/> to <see cref="ConditionSpace"/>. As in the paper's theorem, B11.1 = B11.2 and B22.1 = B22.2.</summary>
    public PiOperator? E0 { get; init; }

    /// <summary>One row for each component of <see cref="ConditionSpace"/>, and one column for each input.</summary>
    public Polynomial[,]? E1 { get; init; }

    /// <summary>The space of Λ_bf u: all values at the corners and on the edges.</summary>
    public Space BoundarySpace => Space.Of(Domain, (4 * N1) + (16 * N2), (2 * N1) + (4 * N2), (2 * N1) + (4 * N2));

    /// <summary>The space of the conditions.</summary>
    public Space ConditionSpace => Space.Of(Domain, N1 + (4 * N2), N1 + (2 * N2), N1 + (2 * N2));

    /// <summary>The components of Λ_bf u in the paper's order, as in "u1_x(0, 1)" or "u1_yy(1, y)".</summary>
    public IReadOnlyList<string> BoundaryValues => [.. BoundaryTerms.Select(term => Wording.Signal(StandardPdeText.StateName(term.Index), Domain, term))];

    /// <summary>Λ_bf, row by row.</summary>
    internal IEnumerable<Term> BoundaryTerms
    {
        get
        {
            Place[] ends = [Place.Lower, Place.Upper], free = [Place.Free];
            IEnumerable<Term> Rows(Place[] xs, Place[] ys, params (int Order, int I, int J)[] derivatives) =>
                from derivative in derivatives
                from y in ys
                from x in xs
                from state in derivative.Order == 1 ? Enumerable.Range(N0, N1) : Enumerable.Range(N0 + N1, N2)
                select new Term(SignalKind.State, state, 1) { XOrder = derivative.I, YOrder = derivative.J, XPlace = x, YPlace = y };
            return Rows(ends, ends, (1, 0, 0), (2, 0, 0), (2, 1, 0), (2, 0, 1), (2, 1, 1))
                .Concat(Rows(free, ends, (1, 1, 0), (2, 2, 0), (2, 2, 1)))
                .Concat(Rows(ends, free, (1, 0, 1), (2, 0, 2), (2, 1, 2)));
        }
    }

    /// <summary>The same PDE as a model with the states u1, u2, …, the inputs w1, … and the outputs z1, …. Its text is a model file, so it gets certificates like any other.</summary>
    /// <exception cref="ArgumentException">A parameter has the wrong size or a variable that it may not have.</exception>
    /// <exception cref="ModelException">The model is past one of the reader's limits.</exception>
    public PdeModel ToModel() => PdeModel.Parse(new StandardPdeText(this).Write(), "standard form");

    /// <summary>The PIE of <see cref="ToModel"/>.</summary>
    /// <exception cref="ArgumentException">A parameter has the wrong size or a variable that it may not have.</exception>
    /// <exception cref="ConversionException">The boundary conditions are unusable.</exception>
    public Pie ToPie() => ToModel().ToPie();
}
