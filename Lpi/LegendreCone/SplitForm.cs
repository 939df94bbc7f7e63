global using Densities = System.Collections.Generic.Dictionary<PieGain.Lpi.LegendreCone.AtomPair, System.Collections.Generic.Dictionary<PieGain.PiAlgebra.Monomial, double>>;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>
/// Shows that Σ_regions ∫ ξᵀSξ + (a form in the bounded functionals) is not negative. Write S = Σ B C_B in Bernstein polynomials B ≥ 0, and ask that
/// each C_B be positive. Projecting ξ in the weight B splits ∫ B ξᵀC_Bξ into a positive tail and a head, and the heads join that form in one matrix.
/// </summary>
internal sealed class SplitForm
{
    private readonly ProgramBuilder _program;
    private readonly ImmutableArray<Region> _regions;
    private readonly int _head;
    private readonly Dictionary<AtomPair, Region> _homes;
    private readonly Dictionary<Region, int> _firstBlocks = new(ReferenceEqualityComparer.Instance);

    public SplitForm(ProgramBuilder program, ImmutableArray<Region> regions, int head, Frame frame, IEnumerable<double[]> vectors)
    {
        (_program, _regions, _head, Frame, Matrix, Block) = (program, regions, head, frame, new(frame), program.AddBlock(frame.Width, vectors));
        _homes = regions.SelectMany(region => region.Pairs.Select(pair => (pair, region))).ToDictionary();
        foreach (var region in regions)
        {
            _firstBlocks[region] = region.Powers.Select(region.Rows).Where(rows => !rows.IsEmpty).Select(rows => program.AddBlock(rows.Length)).ToList()[0];
        }
    }

    public Frame Frame { get; }

    /// <summary>The form in the bounded functionals of the variable at hand. <see cref="Add"/> ends it.</summary>
    public MomentMatrix Matrix { get; }

    /// <summary>The block of that form.</summary>
    public int Block { get; }

    /// <summary>Adds a variable with its densities, and with what <see cref="Matrix"/> holds.</summary>
    public void Add(int variable, Densities densities)
    {
        foreach (var (pair, g) in densities)
        {
            AddBernstein(variable, pair, g);
            if (_homes[pair].IsSplit)
            {
                Matrix.AddHead(pair, g, new(_homes[pair].DegreeX, _homes[pair].DegreeY), new(_head, _head));
            }
        }

        Matrix.MoveTo(_program, Block, variable);
    }

    /// <summary>Adds an entry of a small matrix over atoms, in their scales.</summary>
    public void AddEntry(int block, int variable, ImmutableArray<Atom> rows, AtomPair pair, double value) =>
        _program.Add(block, variable, rows.IndexOf(pair.A), rows.IndexOf(pair.B), value / Unit(pair));

    /// <summary>The likely size of an entry.</summary>
    public double Unit(AtomPair pair) => Math.Sqrt(Frame.Weight(pair.A)) * Math.Sqrt(Frame.Weight(pair.B));

    /// <summary>The terms on tails, exactly, for these densities. They have no witnesses yet.</summary>
    public IEnumerable<PositiveTerm> Terms(Dictionary<AtomPair, Polynomial> densities) =>
        from region in _regions
        from at in region.Powers
        where !region.Rows(at).IsEmpty
        let binomials = (Rational)Region.Binomial(region.DegreeX, at.X) * Region.Binomial(region.DegreeY, at.Y)
        let matrix = Over(region.Rows(at), pair => binomials * region.Bernstein(densities.GetValueOrDefault(pair, Polynomial.Zero), at))
        select new TailTerm(region.Rows(at), region.IsSplit ? _head : -1, new(at.X, region.DegreeX - at.X, at.Y, region.DegreeY - at.Y), matrix, matrix);

    /// <summary>What is left of an inequality after its other terms, as the term on the bounded functionals.</summary>
    public MomentTerm Rest(QuadraticForm form, CancellationToken cancellation)
    {
        var rest = form.Finish(cancellation, Frame.Span.Coordinates) ?? [];
        var matrix = Triangle.Of(Frame.Width, (i, j) => rest.GetValueOrDefault(i)?.GetValueOrDefault(j) ?? 0);
        return new([.. Frame.Span.Basis], matrix, matrix);
    }

    public static Triangle Over(ImmutableArray<Atom> rows, Func<AtomPair, Rational> entry) => Triangle.Of(rows.Length, (i, j) => entry(new(rows[i], rows[j])));

    private void AddBernstein(int variable, AtomPair pair, Dictionary<Monomial, double> g)
    {
        var region = _homes[pair];
        int block = _firstBlocks[region];
        foreach (var at in region.Powers)
        {
            var rows = region.Rows(at);
            if (rows.Contains(pair.A) && rows.Contains(pair.B))
            {
                AddEntry(block, variable, rows, pair, g.Sum(term => term.Value * region.Bernstein(term.Key, at).ToDouble()));
            }

            block += rows.IsEmpty ? 0 : 1;
        }
    }
}
