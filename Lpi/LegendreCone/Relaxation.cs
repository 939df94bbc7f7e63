using PieGain.Lpi.Search;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>The exact linear algebra of one rung: which functionals are bounded, and which densities and moments the storage may have.</summary>
internal sealed class Relaxation
{
    public Relaxation(Problem problem, LocalMatch match, LegendreDegrees degrees, int leastSpan, int mostSpan)
    {
        var atoms = problem.Atoms;
        (Degrees, Match) = (degrees, match);
        var outputs = problem.Choice.Numbers.Where(atom => atom.Signal == Signal.Multiplier).Select(zeta => new Moment(zeta with { Signal = Signal.Output }, 0, 0)).ToList();
        int Unbounded() => outputs.FindIndex(output => Span.Residual(atoms.Kernel(output)).Count > 0);
        IEnumerable<KeyValuePair<object, Rational>> Outside(Sparse solution) =>
            from row in Match.Remainder(solution, atoms)?.Finish(problem.Cancellation) ?? []
            from entry in Span.Residual(row.Value)
            select KeyValuePair.Create((object)(row.Key, entry.Key), entry.Value);
        MomentSpan SpanOf(int degree) => new(atoms, [.. problem.Choice.Numbers, .. Match.Regions.Where(region => region.IsSplit).SelectMany(region => region.Atoms)], degree);

        // The span grows until it holds the outputs and the remainders. Densities whose remainder no degree would hold are given up.
        for (Span = SpanOf(leastSpan); Unbounded() >= 0 || Match.Solutions.Any(solution => Outside(solution).Any());)
        {
            if (Span.Degree < mostSpan)
            {
                Span = SpanOf(Span.Degree + 1);
            }
            else if (Unbounded() is >= 0 and var output)
            {
                throw new NoProgramException(
                    $"The dissipated energy does not bound the output {problem.Model.Outputs[output].Name}, as with a flux through an edge or a value at a corner. "
                    + "Take an integral of the states, of their first derivatives or of their values along an edge.", isFinal: false);
            }
            else
            {
                (Match, HasLostDensities) = (Match.Where(Outside).WithInterior(), true);
                Span = SpanOf(Span.Degree);
            }
        }

        RequireStorage(problem);
        StorageSpan = new(atoms, Match.Storage.Atoms, degrees.Storage + degrees.Density);
        Moments = [.. Enumerable.Range(0, problem.Model.States.Length).SelectMany(k => atoms.Moments(new(Signal.State, k), degrees.Storage, degrees.Storage))];
        Admissible = [.. Echelon.NullSpace(Moments.Select(moment => Span.Residual(atoms.Kernel(Rate(moment)))))];
        Remainders = [.. Match.Solutions.Select(solution => Match.Remainder(solution, atoms)?.Finish(problem.Cancellation, Span.Coordinates) ?? [])];
        Diffusing = [.. Match.Regions[0].Atoms.Where(atom => atom is { Signal: Signal.State, Dx: 0, Dy: 0 }
            && Match.Regions[0].Atoms.Contains(atom with { Dx = 1 }) && Match.Regions[0].Atoms.Contains(atom with { Dy = 1 }))];
    }

    public LegendreDegrees Degrees { get; }

    public LocalMatch Match { get; }

    /// <summary>The bounded functionals of −Q.</summary>
    public MomentSpan Span { get; }

    /// <summary>The bounded functionals of V.</summary>
    public MomentSpan StorageSpan { get; }

    /// <summary>The states' moments up to the storage's degree.</summary>
    public ImmutableArray<Moment> Moments { get; }

    /// <summary>A basis of the combinations φ of those moments whose rate is bounded.</summary>
    public ImmutableArray<Sparse> Admissible { get; }

    /// <summary>For each local solution, its remainder on the basis of <see cref="Span"/>.</summary>
    public ImmutableArray<Dictionary<int, Sparse>> Remainders { get; }

    /// <summary>The states that the tail lemma applies to.</summary>
    public ImmutableArray<Atom> Diffusing { get; }

    private bool HasLostDensities { get; }

    public static Moment Rate(Moment moment) => moment with { Atom = moment.Atom with { Signal = Signal.Rate } };

    /// <summary>⟨φ, u⟩, or its rate, on the basis of a span.</summary>
    public Sparse Coordinates(Sparse phi, MomentSpan span, bool rate = false)
    {
        Sparse sum = [];
        foreach (var (k, factor) in phi)
        {
            sum.Accumulate(span.Coordinates(rate ? Rate(Moments[k]) : Moments[k]), factor);
        }

        return sum;
    }

    /// <summary>V ≥ ε‖u‖² needs each state's density to be positive everywhere, so at the corners too.</summary>
    private void RequireStorage(Problem problem)
    {
        var densities = Match.Solutions.Select(solution => Match.Density(solution, isStored: true)).ToList();
        foreach (var (state, corner) in from atom in Match.Storage.Atoms from at in Match.Storage.Powers select (atom, at))
        {
            if (densities.TrueForAll(p => Match.Storage.Bernstein(p.GetValueOrDefault(new(state, state), Polynomial.Zero), corner).IsZero))
            {
                bool hasEdgeInput = problem.Claim == Claim.Gain && problem.Model.Conditions.Any(condition => condition.Terms.Any(term => term.Kind == SignalKind.Input));
                throw new NoProgramException(
                    HasLostDensities && hasEdgeInput
                        ? "An input sets a value on an edge, so the energy balance holds the flux through that edge, which nothing bounds. Let the input enter through the flux, as in a Robin condition."
                        : $"No energy that weighs {problem.Model.States[state.Index].Name} has a rate that the method can bound: an edge leaves a flux or a derivative behind, "
                        + "or a state is driven by a derivative that nothing damps.",
                    isFinal: false);
            }
        }
    }
}
