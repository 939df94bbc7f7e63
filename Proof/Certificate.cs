using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>The signal behind an atom. A file can name the first three: a state, an input, and the multiplier ζ of an output.</summary>
internal enum Signal { State, Input, Multiplier, Output, Rate, Source }

/// <summary>A derivative or a trace of a signal, which is a PI operator of (ζ, w, v).</summary>
internal sealed record Atom(Signal Signal, int Index, int Dx = 0, int Dy = 0, Place X = Place.Free, Place Y = Place.Free);

/// <summary>The number ⟨P_I(x) P_J(y), atom⟩, with Legendre polynomials P.</summary>
internal sealed record Moment(Atom Atom, int I, int J);

/// <summary>What a part of the paper's monomial operator does along one axis: multiply, or integrate below x, above x or over all of it.</summary>
internal enum Reach { Point, Below, Above, Whole }

/// <summary>A one-axis operator with the kernel (2x − 1)^Power (2θ − 1)^InnerPower. Centred powers keep M well conditioned.</summary>
internal sealed record Factor(Reach Reach, int Power, int InnerPower = 0);

/// <summary>A row of the paper's monomial operator, applied to an atom.</summary>
internal sealed record MonomialRow(Atom Atom, Factor X, Factor Y);

/// <summary>x^Left (1 − x)^Right y^Bottom (1 − y)^Top, which is nowhere negative on the unit square.</summary>
internal sealed record Weight(int Left, int Right, int Bottom, int Top)
{
    public Polynomial Value => Polynomial.X.Pow(Left) * (1 - Polynomial.X).Pow(Right) * Polynomial.Y.Pow(Bottom) * (1 - Polynomial.Y).Pow(Top);
}

/// <summary>A form that is never negative if <paramref name="Matrix"/> is positive definite, which <paramref name="Witness"/> shows.</summary>
internal abstract record PositiveTerm(Triangle Matrix, Triangle Witness);

/// <summary>mᵀ M m.</summary>
internal sealed record MomentTerm(ImmutableArray<Moment> Rows, Triangle Matrix, Triangle Witness) : PositiveTerm(Matrix, Witness);

/// <summary>∫ g rᵀ M r, where r is the atoms less their projection, in the weight g, on degrees up to <paramref name="Head"/>; −1 takes nothing off.</summary>
internal sealed record TailTerm(ImmutableArray<Atom> Rows, int Head, Weight Weight, Triangle Matrix, Triangle Witness) : PositiveTerm(Matrix, Witness);

/// <summary>The paper's Z* g M Z.</summary>
internal sealed record MonomialTerm(ImmutableArray<MonomialRow> Rows, Weight Weight, Triangle Matrix, Triangle Witness) : PositiveTerm(Matrix, Witness);

/// <summary>The slack of the tail lemma at a degree, for these states, weighted by the matrix.</summary>
internal sealed record LemmaTerm(ImmutableArray<int> States, int Degree, Triangle Matrix, Triangle Witness) : PositiveTerm(Matrix, Witness);

/// <summary>x^X y^Y times a matrix over the storage atoms.</summary>
internal sealed record DensityPart(int X, int Y, Triangle Matrix);

/// <summary>V = ∫ σᵀ p σ + mᵀ P m: the atoms σ with their density p, and moments m of those atoms with their matrix P.</summary>
internal sealed record Storage(ImmutableArray<Atom> Atoms, ImmutableArray<DensityPart> Density, ImmutableArray<Moment> Moments, Triangle Matrix);

/// <summary>A claim, a storage V, and the terms whose sums are V − ε‖σ‖² and −Q. All of it refers to the model on the unit square.</summary>
internal sealed record Certificate(
    Claim Claim, Rational Value, string Model, IReadOnlyDictionary<string, Rational> Parameters, Rational Epsilon,
    Storage Storage, ImmutableArray<PositiveTerm> Positivity, ImmutableArray<PositiveTerm> Dissipation);

/// <summary>The claim is not shown, for this reason.</summary>
internal sealed class RejectedException(string reason) : Exception(reason)
{
    public static void Unless(bool holds, string reason)
    {
        if (!holds)
        {
            throw new RejectedException(reason);
        }
    }
}
