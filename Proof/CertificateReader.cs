using System.Text.Json;
using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.Proof;

/// <summary>Reads format 1. Text that is no certificate is a <see cref="FormatException"/>; a degree or a shape that no proof can have is a rejection.</summary>
internal static class CertificateReader
{
    public const int Format = 1, MostBytes = 64 << 20, MostDegree = 40, MostRows = 1500, MostDigits = 6000;
    private const int MostPower = 12, MostIntegratedPower = 3;

    public static Certificate Read(string json, string source)
    {
        try
        {
            using var document = json.Length <= MostBytes ? JsonDocument.Parse(json, new() { AllowDuplicateProperties = false }) : throw new JsonException($"it is larger than {MostBytes >> 20} MB");
            return Read(new Node(document.RootElement, "$"));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            var at = fault as JsonException;
            throw new FormatException($"{source}:{at?.LineNumber + 1 ?? 1}:{at?.BytePositionInLine + 1 ?? 1}: not a usable certificate: {fault.Message.Split(" LineNumber")[0]}", fault);
        }
    }

    private static Certificate Read(Node root)
    {
        if (root["format"].Integer is not Format and var format)
        {
            throw new JsonException($"it has format {format}, and this version reads format {Format}. Check it with a newer PieGain");
        }

        var (claim, value) = root.Has("bound") == root.Has("rate") ? throw new JsonException("it needs either a bound or a rate")
            : root.Has("bound") ? (Claim.Gain, root["bound"]) : (Claim.Decay, root["rate"]);
        Node parameters = root["parameters"], storage = root["storage"];
        var atoms = storage["atoms"].List(Atom);
        var moments = storage["moments"].List(Moment);
        var density = storage["density"].List(part => new DensityPart(Degree(part["x"]), Degree(part["y"]), Triangle(part["matrix"], atoms.Length)));
        return new(claim, value.Number, root["model"].Text, parameters.Names.ToDictionary(name => name, name => parameters[name].Number), root["epsilon"].Number,
            new(atoms, density, moments, Triangle(storage["matrix"], moments.Length)), root["positivity"].List(Term), root["dissipation"].List(Term));
    }

    private static PositiveTerm Term(Node term)
    {
        Node rows = term["rows"];
        Triangle matrix = Triangle(term["matrix"], rows.Count), witness = Triangle(term["witness"], rows.Count);
        return term["kind"].Text switch
        {
            "moments" => new MomentTerm(rows.List(Moment), matrix, witness),
            "tail" => new TailTerm(rows.List(Atom), Degree(term["head"], -1), Weight(term["weight"]), matrix, witness),
            "monomial" => new MonomialTerm(rows.List(row => new MonomialRow(Atom(row), Factor(row["alongX"]), Factor(row["alongY"]))), Weight(term["weight"]), matrix, witness),
            "lemma" => new LemmaTerm(rows.List(row => row.Integer), Degree(term["degree"]), matrix, witness),
            _ => throw term["kind"].Expected("moments, tail, monomial or lemma"),
        };
    }

    private static Atom Atom(Node atom) => new(atom["of"].Choice(Signal.Multiplier), atom["index"].Integer, atom.Has("dx") ? Degree(atom["dx"]) : 0,
        atom.Has("dy") ? Degree(atom["dy"]) : 0, atom.Has("x") ? atom["x"].Choice(Place.Upper) : Place.Free, atom.Has("y") ? atom["y"].Choice(Place.Upper) : Place.Free);

    private static Moment Moment(Node moment) => new(Atom(moment), Degree(moment["i"]), Degree(moment["j"]));

    private static Factor Factor(Node factor)
    {
        var reach = factor["reach"].Choice(Reach.Whole);
        int most = reach is Reach.Below or Reach.Above ? MostIntegratedPower : MostPower, power = Degree(factor["power"], 0, most);
        return new(reach, power, Degree(factor["innerPower"], 0, most - power));
    }

    private static Weight Weight(Node weight) => new(Degree(weight["left"]), Degree(weight["right"]), Degree(weight["bottom"]), Degree(weight["top"]));

    private static int Degree(Node node, int least = 0, int most = MostDegree) =>
        node.Integer >= least && node.Integer <= most ? node.Integer : throw new RejectedException($"{node.Path} is {node.Integer}, but must be from {least} to {most}.");

    private static Triangle Triangle(Node node, int size)
    {
        var rows = node.List(row => row.List(entry => entry.Number));
        RejectedException.Unless(rows.Select(row => row.Length).SequenceEqual(Enumerable.Range(1, size)), $"{node.Path} is not the lower triangle of a {size} × {size} matrix.");
        return new(rows);
    }

    /// <summary>A JSON value that knows where it stands.</summary>
    private sealed record Node(JsonElement Value, string Path)
    {
        public int Integer => Value.ValueKind == JsonValueKind.Number && Value.TryGetInt32(out int integer) ? integer : throw Expected("an integer");

        public string Text => Value.ValueKind == JsonValueKind.String ? Value.GetString()! : throw Expected("a string");

        public Rational Number => Text is { Length: <= MostDigits } text && !text.AsSpan().ContainsAny('e', 'E') && Rational.TryParse(text, out var number)
            ? number : throw Expected($"a fraction such as \"-3/4\" of at most {MostDigits} digits");

        public int Count => Value.ValueKind == JsonValueKind.Array && Value.GetArrayLength() is <= MostRows and var count ? count : throw Expected($"a list of at most {MostRows} items");

        public IEnumerable<string> Names => Members.EnumerateObject().Select(member => member.Name);

        private JsonElement Members => Value.ValueKind == JsonValueKind.Object ? Value : throw Expected("an object");

        public Node this[string name] => Members.TryGetProperty(name, out var member) ? new(member, $"{Path}.{name}") : throw new JsonException($"{Path}.{name} is missing");

        public bool Has(string name) => Members.TryGetProperty(name, out _);

        public ImmutableArray<T> List<T>(Func<Node, T> read) => Count == 0 ? [] : [.. Value.EnumerateArray().Select((item, i) => read(new(item, $"{Path}[{i}]")))];

        public T Choice<T>(T last) where T : struct, Enum =>
            Text.All(char.IsAsciiLetterLower) && Enum.TryParse(Text, true, out T choice) && choice.CompareTo(last) <= 0 ? choice : throw Expected($"a known {typeof(T).Name.ToLowerInvariant()}");

        public JsonException Expected(string what) => new($"{Path} should be {what}");
    }
}
