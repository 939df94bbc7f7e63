namespace PieGain.Sdp;

/// <summary>
/// A program whose blocks F are replaced by Q F Qᵀ, for an orthogonal Q that leaves a block's kth vector only its first k entries.
/// Its products then have few entries once they are multiplied out. The optimum and y are those of the original.
/// </summary>
internal sealed class TurnedProgram
{
    private readonly DenseMatrix?[] _turns;

    /// <param name="mostEntries">A block that would get more entries than this is left as it is.</param>
    public TurnedProgram(SdpProgram original, double mostEntries)
    {
        _turns = new DenseMatrix?[original.Blocks.Length];
        var blocks = original.Blocks.ToBuilder();
        for (var b = 0; b < blocks.Count; b++)
        {
            if (IsWorthTurning(blocks[b], mostEntries))
            {
                var turn = Turn(blocks[b]);
                (_turns[b], blocks[b]) = (turn, Turned(blocks[b], turn));
            }
        }

        Program = original with { Blocks = blocks.ToImmutable() };
    }

    public SdpProgram Program { get; }

    /// <summary>The outcome of <see cref="Program"/>, with each X turned back to Qᵀ X Q.</summary>
    public SdpOutcome Unturned(SdpOutcome outcome)
    {
        ImmutableArray<double> Back(ImmutableArray<double> x, int block) =>
            _turns[block] is { } turn ? [.. Dense.Congruent(turn.Transposed, new([.. x], turn.Rows, turn.Rows)).Data] : x;
        return outcome with { X = [.. outcome.X.Select(Back)] };
    }

    /// <summary>Turning fills the matrices that are given by entries, so they must be the fewer.</summary>
    private static bool IsWorthTurning(SdpBlock block, double mostEntries)
    {
        var ofEntries = block.Coefficients.Count(coefficient => !coefficient.Entries.IsEmpty);
        double filled = (ofEntries + 1.0) * block.Size * block.Size / 2;
        return block.Coefficients.Length > 2 * ofEntries && filled <= mostEntries;
    }

    /// <summary>Q, as a product of Householder's reflections.</summary>
    private static DenseMatrix Turn(SdpBlock block)
    {
        var turn = DenseMatrix.Identity(block.Size);
        for (var k = 0; k < Math.Min(block.Vectors.Length, block.Size); k++)
        {
            // The reflection in h = v ± ‖v‖ e₁ takes the vector's tail v to a multiple of e₁.
            var tail = turn.Part(k, 0, block.Size - k, block.Size);
            var normal = tail.Times(block.Vectors[k].AsSpan());
            normal[0] += Math.CopySign(Math.Sqrt(Dense.Dot(normal, normal)), normal[0]);
            var squaredLength = Dense.Dot(normal, normal);
            if (squaredLength > 0)
            {
                DenseMatrix row = new(normal, 1, normal.Length);
                Dense.AddProduct(tail, -2 / squaredLength, row.Transposed, Dense.Multiply(row, tail));
            }
        }

        return turn;
    }

    private static SdpBlock Turned(SdpBlock block, DenseMatrix turn)
    {
        // Past its first k entries a vector holds only rounding.
        ImmutableArray<double> Vector(ImmutableArray<double> vector, int k)
        {
            var turned = turn.Times(vector.AsSpan());
            turned.AsSpan(Math.Min(k + 1, turned.Length)).Clear();
            return [.. turned];
        }

        return block with
        {
            Constant = Turned(block.Constant, turn),
            Coefficients = [.. block.Coefficients.Select(coefficient => coefficient with { Entries = Turned(coefficient.Entries, turn) })],
            Vectors = [.. block.Vectors.Select(Vector)],
        };
    }

    private static ImmutableArray<SdpEntry> Turned(ImmutableArray<SdpEntry> entries, DenseMatrix turn)
    {
        if (entries.IsEmpty)
        {
            return entries;
        }

        List<SdpEntry> turned = [];
        SdpEntry.AddSymmetricPart(turned, Dense.Congruent(turn, SdpEntry.Matrix(entries, turn.Rows)));
        return [.. turned];
    }
}
