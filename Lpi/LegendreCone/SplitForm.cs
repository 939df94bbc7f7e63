global using Densities = System.Collections.Generic.Dictionary<PieGain.Lpi.LegendreCone.AtomPair, System.Collections.Generic.Dictionary<PieGain.PiAlgebra.Monomial, double>>;
using PieGain.Lpi.Search;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.LegendreCone;

/// <summary>
/// Shows that Σ_regions ∫ ξᵀSξ + (a form in the bounded functionals) is not negative. With the tail r = (I − Π_head) ξ and a constant floor S0 ⪰ 0,
/// ∫ ξᵀSξ = ∫ rᵀ(S − S0) r + ∫ rᵀS0 r + head. The first part has positive Bernstein coefficients. The second is its moments up to the span's degree
/// plus a positive rest. Those moments and the head go into one matrix.
/// </summary>
internal sealed class SplitForm
{
    private readonly ProgramBuilder _program;
    private readonly ImmutableArray<Region> _regions;
    private readonly int _head;
    private readonly Dictionary<AtomPair, Region> _homes;
    private readonly Dictionary<Region, int> _firstBlocks = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<AtomPair, int> _floors = [];

    public SplitForm(ProgramBuilder program, ImmutableArray<Region> regions, int head, Mirrors mirrors, Frame frame, IEnumerable<double[]> vectors)
    {
        (_program, _regions, _head, Frame, Matrix, Block) = (program, regions, head, frame, new(frame), program.AddBlock(frame.Width, vectors));
        _homes = regions.SelectMany(region => region.Pairs.Select(pair => (pair, region))).ToDictionary();
        foreach (var region in regions)
        {
            _firstBlocks[region] = region.Powers.Select(region.Rows).Where(rows => !rows.IsEmpty).Select(rows => program.AddBlock(rows.Length)).ToList()[0];
            int floor = region.IsSplit ? program.AddBlock(region.Atoms.Length) : -1;
            foreach (var pair in region.Pairs.Where(pair => region.IsSplit && mirrors.Parity(pair.A.Dx + pair.B.Dx, pair.A.Dy + pair.B.Dy) == 0))
            {
                int variable = _floors[pair] = program.AddVariable();
                AddEntry(floor, variable, region.Atoms, pair, 1);
                AddBernstein(variable, pair, new() { [default] = -1 });
                Matrix.AddBeyondHead(pair, head);
                Matrix.MoveTo(program, Block, variable);
            }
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
                Matrix.AddHead(pair, g, _head, _head);
            }
        }

        Matrix.MoveTo(_program, Block, variable);
    }

    /// <summary>Adds an entry of a small matrix over atoms, in their scales.</summary>
    public void AddEntry(int block, int variable, ImmutableArray<Atom> rows, AtomPair pair, double value) =>
        _program.Add(block, variable, rows.IndexOf(pair.A), rows.IndexOf(pair.B), value / Unit(pair));

    /// <summary>The likely size of an entry.</summary>
    public double Unit(AtomPair pair) => Math.Sqrt(Frame.Weight(pair.A)) * Math.Sqrt(Frame.Weight(pair.B));

    /// <summary>The terms on tails, exactly, for these densities and the solver's floors. They have no witnesses yet.</summary>
    public IEnumerable<PositiveTerm> Terms(Dictionary<AtomPair, Polynomial> densities, double[] values)
    {
        var floors = _floors.ToDictionary(floor => floor.Key, floor => Rounding.Dyadic(values[floor.Value], Unit(floor.Key)));
        foreach (var region in _regions)
        {
            foreach (var at in region.Powers.Where(at => !region.Rows(at).IsEmpty))
            {
                var binomials = (Rational)Region.Binomial(region.DegreeX, at.X) * Region.Binomial(region.DegreeY, at.Y);
                var matrix = Over(region.Rows(at), pair => binomials * (region.Bernstein(densities.GetValueOrDefault(pair, Polynomial.Zero), at) - floors.GetValueOrDefault(pair)));
                yield return new TailTerm(region.Rows(at), region.IsSplit ? _head : -1, new(at.X, region.DegreeX - at.X, at.Y, region.DegreeY - at.Y), matrix, matrix);
            }

            if (region.IsSplit)
            {
                var floor = Over(region.Atoms, floors.GetValueOrDefault);
                yield return new TailTerm(region.Atoms, Frame.Span.Degree, new(0, 0, 0, 0), floor, floor);
            }
        }
    }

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
