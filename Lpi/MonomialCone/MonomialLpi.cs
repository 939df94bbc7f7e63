using PieGain.Lpi.Modelling;
using PieGain.Lpi.Search;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.MonomialCone;

/// <summary>
/// The paper's theorem as an LPI: minimise γ with P − εI ∈ Ξ and −Q ∈ Ξ. Q is compact, so with Z applied to the fundamental state
/// the program has no interior. Here Z is applied to the atoms, which is a face of Ξ at a higher degree.
/// </summary>
internal sealed class MonomialLpi
{
    private readonly Problem _problem;
    private readonly LpiScalar _gamma = LpiScalar.Variable();
    private readonly Rational _epsilon;
    private readonly LpiOperator _p;
    private readonly AtomSquare[] _positivity, _dissipation;

    /// <param name="level">The likely size of the gain, which sets the scale of each row.</param>
    public MonomialLpi(Problem problem, int degree, double level)
    {
        _problem = problem;
        var (atoms, stored) = (problem.Atoms, problem.Choice.Storage);
        var sigma = Stacked(stored);
        var identity = PiOperator.Identity(sigma.Target);
        _positivity = AtomSquare.Cone(stored, identity, StorageDegree(degree), integrals: false, atom => problem.Scales.Stored(atom, level));
        _dissipation = AtomSquare.Cone(Dissipated(problem), Stacked(Dissipated(problem)), degree, integrals: true, atom => problem.Scales.Dissipated(atom, level));
        _epsilon = Rounding.PowerOfTwo(Math.ILogB(stored.Min(atom => problem.Scales.Stored(atom, level))) - 30);
        _p = _positivity.Aggregate((LpiOperator)(_epsilon * identity), (sum, square) => sum + square.Operator);

        // −Q = γ|w|² + γ|ζ|² − 2 ζᵀz − 2 ⟨σ, P dσ/dt⟩.
        var outputs = Enumerable.Range(0, problem.Model.Outputs.Length).ToArray();
        var minusQ = (-2 * Stacked(outputs.Select(k => new Atom(Signal.Multiplier, k))).Adjoint * Stacked(outputs.Select(k => new Atom(Signal.Output, k))))
            - (2 * (sigma.Adjoint * _p * Stacked(stored.Select(atom => atom with { Signal = Signal.Rate }))));
        minusQ = Priced.Aggregate(minusQ, (sum, atom) => sum + (_gamma * (Price(atom) * atoms[atom].Adjoint * atoms[atom])));
        Lpi = LpiProblem.Minimise(_gamma).RequireZeroForm(_dissipation.Aggregate(minusQ, (rest, square) => rest - square.Operator));

        PiOperator Stacked(IEnumerable<Atom> rows) => PiOperator.Stack(atoms.Space, [.. rows.Select(atom => atoms[atom])]);
    }

    public LpiProblem Lpi { get; }

    /// <summary>ζ and the inputs, whose squares γ multiplies.</summary>
    private IEnumerable<Atom> Priced => Dissipated(_problem).Where(atom => atom.Signal != Signal.State);

    /// <summary>The degree of Z in the storage, where it only multiplies. P's polynomial has twice that degree.</summary>
    public static int StorageDegree(int degree) => degree / 2;

    /// <summary>The widths of −Q's matrices before dependent rows are removed. No row is built for this.</summary>
    public static double[] MostWidths(Problem problem, int degree) => [.. MonomialRows.Powers(Weights.Standard, degree).Select(g => Dissipated(problem)
        .Select(problem.Atoms.Region).Sum(region => AtomSquare.FactorCount(region.Has(Axis.X), degree - g.X) * AtomSquare.FactorCount(region.Has(Axis.Y), degree - g.Y)))];

    /// <summary>The certificate of an exact point, or null if a matrix is not positive definite.</summary>
    public Certificate? Certificate(LpiPoint point)
    {
        var exact = point[_gamma];
        if (exact.ToDouble() is not (> 1e-200 and < 1e200 and var value))
        {
            return null;
        }

        // Raising γ to a short number adds squares to −Q.
        var bound = Rounding.Safely(value * (1 + 1e-12), Claim.Gain);
        Triangle none = new([]);
        var raised = Priced.Select(atom => new TailTerm([atom], -1, new(0, 0, 0, 0), new([[(bound - exact) * Price(atom)]]), none));
        var (density, n) = (point[_p], _problem.Choice.Storage.Length);
        var powers = Enumerable.Range(0, n * n).SelectMany(k => density[k / n, k % n].Terms()).Select(term => (term.X, term.Y)).Distinct();
        Storage storage = new(
            _problem.Choice.Storage, [.. powers.Select(power => new DensityPart(power.X.Outer, power.Y.Outer, Triangle.Of(n, (a, b) => density[a, b].Coefficient(power.X, power.Y))))], [], none);
        return Rounding.WithWitnesses(new(Claim.Gain, bound, _problem.Model.Text, _problem.Model.Overrides, _epsilon, storage, [.. Terms(_positivity)], [.. Terms(_dissipation), .. raised]));

        IEnumerable<PositiveTerm> Terms(AtomSquare[] squares) => squares.Select(square => square.Term(point)).Where(term => !term.Rows.IsEmpty);
    }

    /// <summary>Plain atoms come first, so that they stay and an integral of a derivative that equals one goes.</summary>
    private static ImmutableArray<Atom> Dissipated(Problem problem) => [.. problem.Choice.Numbers, .. problem.Choice.Sides, .. problem.Choice.Ends, .. problem.Choice.Domain];

    /// <summary>A distributed input is measured on the model's own rectangle.</summary>
    private Rational Price(Atom atom) =>
        atom.Signal == Signal.Input && _problem.Model.Inputs[atom.Index].IsDistributed ? _problem.Model.Domain.X.Length * _problem.Model.Domain.Y.Length : 1;
}
