using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.Search;

/// <summary>The operators that the dissipated energy may bound. A cone drops those that no solution weighs.</summary>
internal sealed class AtomChoice
{
    public AtomChoice(PdeModel model, AtomOperators atoms, Claim claim)
    {
        var terms = model.States.SelectMany(state => state.Terms).Where(t => t is { Kind: SignalKind.State, XPlace: Place.Free, YPlace: Place.Free }).ToList();
        var states = Enumerable.Range(0, model.States.Length).Select(k => new Atom(Signal.State, k)).ToList();
        ImmutableArray<Atom> Inputs(bool distributed) =>
            [.. Enumerable.Range(0, claim == Claim.Gain ? model.Inputs.Length : 0).Where(k => model.Inputs[k].IsDistributed == distributed).Select(k => new Atom(Signal.Input, k))];

        // Integrating u · ∂²u by parts leaves first derivatives.
        IEnumerable<Atom> Derivatives(Atom state) =>
            from derivative in new[] { state with { Dx = 1 }, state with { Dy = 1 }, state with { Dx = 1, Dy = 1 } }
            where terms.Exists(t => t.Index == state.Index && t.XOrder >= derivative.Dx && t.YOrder >= derivative.Dy && t.XOrder + t.YOrder > derivative.Dx + derivative.Dy)
            select derivative;
        ImmutableArray<Atom> Edges(Axis across)
        {
            var (span, local) = (new Echelon(), new LocalTerms());
            return [.. (from state in states
                        where atoms[state].IsSmooth(across)
                        from end in new[] { Place.Upper, Place.Lower }
                        select across == Axis.X ? state with { X = end } : state with { Y = end }).Where((trace, k) => span.Add(k, local.Of(atoms[trace])) is null)];
        }

        Domain = [.. states, .. states.SelectMany(Derivatives), .. Inputs(distributed: true)];
        List<int> smooth = [.. Domain.Where(atom => atom.Dx + atom.Dy > 0).Select(atom => atom.Index).Distinct().Where(k => HasSmoothRate(atoms, k))];
        var waves = atoms.KeepConditions(smooth) ? smooth : smooth.FindAll(k => atoms.KeepConditions([k]));
        Storage = [.. Domain.Where(atom => atom.Signal == Signal.State && (atom.Dx + atom.Dy == 0 || waves.Contains(atom.Index)))];
        (Sides, Ends) = (Edges(Axis.X), Edges(Axis.Y));
        Numbers = [.. Enumerable.Range(0, claim == Claim.Gain ? model.Outputs.Length : 0).Select(k => new Atom(Signal.Multiplier, k)), .. Inputs(distributed: false)];
    }

    /// <summary>ξ: the states, their first derivatives where the dynamics take second ones, and distributed inputs.</summary>
    public ImmutableArray<Atom> Domain { get; }

    /// <summary>σ: the states, and those derivatives in ξ whose state's rate is as smooth as the state and meets its conditions, as in a wave.</summary>
    public ImmutableArray<Atom> Storage { get; }

    /// <summary>τ on the left and right edges: values that are independent, up to finite rank.</summary>
    public ImmutableArray<Atom> Sides { get; }

    /// <summary>τ on the bottom and top edges.</summary>
    public ImmutableArray<Atom> Ends { get; }

    /// <summary>ζ and the inputs that are numbers; none for a claim of decay.</summary>
    public ImmutableArray<Atom> Numbers { get; }

    private static bool HasSmoothRate(AtomOperators atoms, int state)
    {
        bool Keeps(Atom value, Axis axis) => !atoms[value].IsSmooth(axis)
            || (atoms[value with { Signal = Signal.Rate }].IsSmooth(axis) && Keeps(axis == Axis.X ? value with { Dx = value.Dx + 1 } : value with { Dy = value.Dy + 1 }, axis));
        return Keeps(new(Signal.State, state), Axis.X) && Keeps(new(Signal.State, state), Axis.Y);
    }
}
