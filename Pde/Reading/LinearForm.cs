using PieGain.PiAlgebra;

namespace PieGain.Pde.Reading;

/// <summary>What a <see cref="Term"/> reads: a signal with its derivatives, traces and integrals.</summary>
/// <param name="Kind">State or input.</param>
/// <param name="Index">Its position among those.</param>
/// <param name="IsField">Whether the signal is a function of x and y.</param>
/// <param name="IsRate">Whether this is the time derivative that the state's equation gives.</param>
/// <param name="XOrder">The order of the derivative in x.</param>
/// <param name="YOrder">The order of the derivative in y.</param>
/// <param name="XPlace">What is done with x.</param>
/// <param name="YPlace">What is done with y.</param>
internal sealed record Probe(SignalKind Kind, int Index, bool IsField, bool IsRate = false, int XOrder = 0, int YOrder = 0, Place XPlace = Place.Free, Place YPlace = Place.Free)
{
    public bool Varies(Axis axis) => IsField && (axis == Axis.X ? XPlace : YPlace) == Place.Free;

    public Probe At(Axis axis, Place place) => axis == Axis.X ? this with { XPlace = place } : this with { YPlace = place };
}

/// <summary>x^X y^Y · Signal, with the weight x^Theta y^Nu under the signal's integrals. With no signal it is a plain monomial.</summary>
internal sealed record Atom(Probe? Signal, Monomial Powers)
{
    public int Power(Axis axis) => axis == Axis.X ? Powers.X : Powers.Y;

    public bool Varies(Axis axis) => Power(axis) > 0 || (Signal?.Varies(axis) ?? false);

    public Atom Without(Axis axis) => this with { Powers = axis == Axis.X ? Powers with { X = 0 } : Powers with { Y = 0 } };
}

/// <summary>The value of an expression: a sum of atoms with exact coefficients, none zero.</summary>
internal sealed class LinearForm(IReadOnlyDictionary<Atom, Rational> coefficients)
{
    public IReadOnlyDictionary<Atom, Rational> Coefficients => coefficients;

    public IEnumerable<Atom> Atoms => coefficients.Keys;

    public bool HasSignals => Atoms.Any(atom => atom.Signal is not null);

    public bool IsConstant => Atoms.All(atom => atom.Signal is null && atom.Powers == default);

    public Rational ConstantTerm => coefficients.GetValueOrDefault(new(null, default));

    public static LinearForm Of(Rational value) => value.IsZero ? new(new Dictionary<Atom, Rational>()) : Of(new(null, default), value);

    public static LinearForm Of(Atom atom, Rational coefficient) => new(new Dictionary<Atom, Rational> { [atom] = coefficient });

    /// <summary>The terms of a form in which every atom has a signal, in an order that does not depend on how it was typed.</summary>
    public ImmutableArray<Term> ToTerms() =>
    [
        .. Atoms.OrderBy(Rank, StringComparer.Ordinal).GroupBy(atom => atom.Signal!).SelectMany(signal => signal
            .GroupBy(atom => new Atom(null, new(atom.Powers.X, atom.Powers.Y)))
            .Select(outer => Factored(signal.Key, [.. outer]))
            .GroupBy(term => term.Weight)
            .Select(alike => alike.First() with { Coefficient = Polynomial.Sum(alike.SelectMany(term => term.Coefficient.Terms).Select(t => (t.Key, t.Value))) })),
    ];

    // One character for each field, so that strings sort as the fields do.
    private static string Rank(Atom atom) => atom is ({ } s, var p)
        ? new([(char)s.Kind, (char)s.Index, (char)s.XPlace, (char)s.YPlace, (char)s.XOrder, (char)s.YOrder, (char)p.X, (char)p.Y, (char)p.Theta, (char)p.Nu])
        : "";

    // Atoms with one factor outside the integrals. The weight's first coefficient is made 1, so that weights in proportion are equal.
    private Term Factored(Probe signal, List<Atom> atoms)
    {
        var lead = coefficients[atoms[0]];
        return new(signal.Kind, signal.Index, Polynomial.Term(lead, new(atoms[0].Powers.X, atoms[0].Powers.Y)))
        {
            XOrder = signal.XOrder,
            YOrder = signal.YOrder,
            XPlace = signal.XPlace,
            YPlace = signal.YPlace,
            Weight = Polynomial.Sum(atoms.Select(atom => (new Monomial(atom.Powers.Theta, atom.Powers.Nu), coefficients[atom] / lead))),
        };
    }
}
