using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>The two forms that must not be negative, each less the certificate's terms. The claim is shown if both are zero.</summary>
internal static class Inequalities
{
    /// <summary>V − ε‖σ‖² − Σ terms.</summary>
    public static QuadraticForm Positivity(Certificate certificate, AtomOperators atoms)
    {
        var form = Negated(certificate.Positivity, atoms);
        AddStorage(form, certificate.Storage, 1, Signal.State);
        foreach (var atom in certificate.Storage.Atoms)
        {
            form.Add(atom, -certificate.Epsilon, atom);
        }

        return form;
    }

    /// <summary>γ|w|² + γ|ζ|² − 2 ζᵀz − dV/dt − Σ terms for a gain γ, and −2αV − dV/dt − Σ terms for a rate α.</summary>
    /// <param name="model">The model on its own rectangle, whose area weighs a distributed input.</param>
    public static QuadraticForm Dissipation(Certificate certificate, AtomOperators atoms, PdeModel model)
    {
        var form = Negated(certificate.Dissipation, atoms);
        AddStorage(form, certificate.Storage, -2, Signal.Rate);
        if (certificate.Claim == Claim.Decay)
        {
            AddStorage(form, certificate.Storage, -2 * certificate.Value, Signal.State);
            return form;
        }

        for (int k = 0; k < model.Inputs.Length; k++)
        {
            form.Add(new(Signal.Input, k), certificate.Value * (model.Inputs[k].IsDistributed ? model.Domain.X.Length * model.Domain.Y.Length : 1), new Atom(Signal.Input, k));
        }

        for (int k = 0; k < model.Outputs.Length; k++)
        {
            Moment zeta = new(new(Signal.Multiplier, k), 0, 0);
            form.Add(zeta, certificate.Value, zeta);
            form.Add(zeta, -2, new Moment(new(Signal.Output, k), 0, 0));
        }

        return form;
    }

    /// <summary>Adds factor · V if the second signal is the state, and factor · ½ dV/dt if it is the rate.</summary>
    private static void AddStorage(QuadraticForm form, Storage storage, Rational factor, Signal second)
    {
        foreach (var part in storage.Density)
        {
            Each(part.Matrix, false, (a, b, p) => form.Add(storage.Atoms[a], Polynomial.Term(factor * p, new(part.X, part.Y)), storage.Atoms[b] with { Signal = second }));
        }

        Each(storage.Matrix, false, (a, b, p) => form.Add(storage.Moments[a], factor * p, storage.Moments[b] with { Atom = storage.Moments[b].Atom with { Signal = second } }));
    }

    private static QuadraticForm Negated(ImmutableArray<PositiveTerm> terms, AtomOperators atoms)
    {
        var form = new QuadraticForm(atoms);
        foreach (var term in terms.OfType<MomentTerm>())
        {
            Each(term.Matrix, true, (a, b, m) => form.Add(term.Rows[a], -m, term.Rows[b]));
        }

        foreach (var term in terms.OfType<TailTerm>())
        {
            Each(term.Matrix, true, (a, b, m) => form.AddTails(term.Rows[a], -m, term.Weight, term.Rows[b], term.Head, term.Head));
        }

        // c ‖(I − Π_{N−1,N}) u_x‖² + c ‖(I − Π_{N,N−1}) u_y‖² − ‖(I − Π_{N,N}) u‖² ≥ 0, with c = 1 / (4(N + 1)(N + 2)).
        foreach (var (states, n, matrix, _) in terms.OfType<LemmaTerm>())
        {
            Rational c = new(1, 4 * (n + 1) * (n + 2));
            foreach (var (dx, dy, factor) in new[] { (1, 0, -c), (0, 1, -c), (0, 0, Rational.One) })
            {
                Each(matrix, true, (a, b, m) => form.AddTails(new(Signal.State, states[a], dx, dy), factor * m, new(0, 0, 0, 0), new(Signal.State, states[b], dx, dy), n - dx, n - dy));
            }
        }

        foreach (var term in terms.OfType<MonomialTerm>())
        {
            form.Add(-Square(term, atoms));
        }

        return form;
    }

    /// <summary>ξ* (L* g M L) ξ, where Z = L ξ. Composing L first keeps the kernels short.</summary>
    private static PiOperator Square(MonomialTerm term, AtomOperators atoms)
    {
        var used = term.Rows.Select(row => row.Atom).Distinct().ToList();
        var xi = PiOperator.Stack(atoms.Space, [.. used.Select(atom => atoms[atom])]);
        var rows = Space.Of(Rectangle.UnitSquare, xy: term.Rows.Length);
        var l = new PiOperator(rows, xi.Target, (row, column) => term.Rows[row].Atom != used[column] ? Block.Zero : Block.Of([..
            from x in Parts(term.Rows[row].X, xi.Target[column].Has(Axis.X))
            from y in Parts(term.Rows[row].Y, xi.Target[column].Has(Axis.Y))
            select new BlockTerm(x.Term, y.Term, x.Value * y.Value)]));
        var m = new PiOperator(rows, rows, (a, b) => Block.Of(term.Matrix[a, b], AxisKind.Multiplier, AxisKind.Multiplier));
        return xi.Adjoint * ((PiOperator.Multiplier(rows, term.Weight.Value) * l).Adjoint * (m * l) * xi);
    }

    /// <summary>A factor in the algebra's terms, where ∫_x^1 = ∫_0^1 − ∫_0^x. On an axis that the atom lacks, it can only be a polynomial.</summary>
    private static IEnumerable<(AxisTerm Term, Rational Value)> Parts(Factor factor, bool isInterval)
    {
        RejectedException.Unless(factor.Reach == Reach.Point ? factor.InnerPower == 0 : isInterval, "A row of Z does not fit its atom.");
        (AxisKind Kind, int Sign)[] kinds = factor.Reach switch
        {
            Reach.Point when isInterval => [(AxisKind.Multiplier, 1)],
            Reach.Below => [(AxisKind.Volterra, 1)],
            Reach.Above => [(AxisKind.FiniteRank, 1), (AxisKind.Volterra, -1)],
            _ => [(AxisKind.FiniteRank, 1)],
        };
        var kernel = ((2 * Polynomial.X) - 1).Pow(factor.Power) * ((2 * Polynomial.Theta) - 1).Pow(factor.InnerPower);
        return [.. from part in kinds from term in kernel.Terms select (new AxisTerm(part.Kind, term.Key.X, term.Key.Theta), part.Sign * term.Value)];
    }

    /// <summary>Visits the entries that are not zero. If the form is symmetric, one triangle with its off-diagonal doubled is enough.</summary>
    private static void Each(Triangle matrix, bool symmetric, Action<int, int, Rational> visit)
    {
        for (int a = 0; a < matrix.Size; a++)
        {
            for (int b = 0; b < (symmetric ? a + 1 : matrix.Size); b++)
            {
                if (!matrix[a, b].IsZero)
                {
                    visit(a, b, symmetric && a != b ? 2 * matrix[a, b] : matrix[a, b]);
                }
            }
        }
    }
}
