using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using PieGain.PiAlgebra;

namespace PieGain.Conversion;

// A PIE as text for people, and as JSON for programs.
public sealed partial class Pie
{
    private const int JsonFormat = 1;

    /// <summary>Each entry of v, as in "∂x² ∂y² u".</summary>
    internal IEnumerable<string> FundamentalNames => Model.States.Select((state, i) => Orders[i] is { X: 0, Y: 0 } ? state.Name : $"{Orders[i]} {state.Name}");

    /// <summary>The equation, 𝒟, and each operator by the paper's parameters, with a key to those.</summary>
    public override string ToString()
    {
        var operators = Operators();
        var (x, y) = (Model.Domain.X, Model.Domain.Y);
        string[] key =
        [
            $"Nij acts along x by i and along y by j: 0 multiplies, 1 integrates over θ in [{x.Lower}, x] or ν in [{y.Lower}, y],",
            $"and 2 over θ in [x, {x.Upper}] or ν in [y, {y.Upper}]. C30 multiplies a number, C03 weighs an integral over the rectangle,",
            "and B00 is a number.",
        ];
        string[] lines =
        [
            $"PIE on {Model.Domain}",
            T1.IsZero ? "  d/dt (T0 v) = A v + B w" : "  d/dt (T0 v + T1 w) = A v + B w",
            "  z = C v + D w",
            "",
            "The PDE's state is T0 v + T1 w, and the fundamental state v is",
            .. FundamentalNames.Select(name => "  " + name),
            .. ImpliedConditions.Select(condition => $"  with the implied condition {condition.Text}"),
            .. operators.Select(o => $"\n{o.Name}: {o.Operator.Describe((row, column) => o.Rows.Length * o.Columns.Length == 1 ? "" : $"[{o.Rows[row]}, {o.Columns[column]}]")}"),
            "",
            .. key,
        ];
        return string.Join('\n', lines);
    }

    /// <summary>The PIE exactly, as one JSON object. Every number in a kernel is a fraction in a string.</summary>
    public string ToJson()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }))
        {
            WriteJson(json);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    internal void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("format", JsonFormat);
        json.WriteStartObject("domain");
        WriteStrings(json, "x", [Model.Domain.X.Lower.ToString(), Model.Domain.X.Upper.ToString()]);
        WriteStrings(json, "y", [Model.Domain.Y.Lower.ToString(), Model.Domain.Y.Upper.ToString()]);
        json.WriteEndObject();
        WriteObjects(json, "states", Model.States.Zip(Orders), state =>
        {
            json.WriteString("name", state.First.Name);
            json.WriteNumber("orderX", state.Second.X);
            json.WriteNumber("orderY", state.Second.Y);
            json.WriteBoolean("meanX", state.Second.MeanX);
            json.WriteBoolean("meanY", state.Second.MeanY);
        });
        WriteObjects(json, "inputs", Model.Inputs, input =>
        {
            json.WriteString("name", input.Name);
            json.WriteBoolean("distributed", input.IsDistributed);
        });
        WriteObjects(json, "outputs", Model.Outputs, output => json.WriteString("name", output.Name));
        WriteStrings(json, "impliedConditions", ImpliedConditions.Select(condition => condition.Text));
        json.WriteStartObject("operators");
        foreach (var named in Operators())
        {
            WriteObjects(json, named.Name, named.Operator.Entries(), entry => WriteEntry(json, entry));
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteEntry(Utf8JsonWriter json, ParameterEntry entry)
    {
        json.WriteString("parameter", entry.Name);
        json.WriteNumber("row", entry.Row);
        json.WriteNumber("column", entry.Column);
        WriteObjects(json, "terms", entry.Kernel.Terms.OrderBy(t => (t.Key.X, t.Key.Y, t.Key.Theta, t.Key.Nu)), term =>
        {
            json.WriteString("coefficient", term.Value.ToString());
            json.WriteNumber("x", term.Key.X);
            json.WriteNumber("y", term.Key.Y);
            json.WriteNumber("theta", term.Key.Theta);
            json.WriteNumber("nu", term.Key.Nu);
        });
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    private static void WriteObjects<TItem>(Utf8JsonWriter json, string name, IEnumerable<TItem> items, Action<TItem> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private NamedOperator[] Operators()
    {
        string[] u = [.. Model.States.Select(s => s.Name)], w = [.. Model.Inputs.Select(i => i.Name)], z = [.. Model.Outputs.Select(o => o.Name)];
        return [new("T0", T, u, u), new("T1", T1, u, w), new("A", A, u, u), new("B", B, u, w), new("C", C, z, u), new("D", D, z, w)];
    }

    private sealed record NamedOperator(string Name, PiOperator Operator, string[] Rows, string[] Columns);
}
