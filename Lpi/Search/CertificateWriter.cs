using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;

namespace PieGain.Lpi.Search;

/// <summary>Writes format 1, with the claim first and one line for each row of a matrix. It needs no trust: the checker reads the text back.</summary>
internal static class CertificateWriter
{
    public static string Write(Certificate certificate)
    {
        var storage = certificate.Storage;
        return Members(0,
            ("format", Integer(CertificateReader.Format)),
            (certificate.Claim == Claim.Gain ? "bound" : "rate", Text(certificate.Value.ToString())),
            ("model", Text(certificate.Model)),
            ("parameters", Members(-1, [.. certificate.Parameters.Select(parameter => (parameter.Key, Text(parameter.Value.ToString())))])),
            ("epsilon", Text(certificate.Epsilon.ToString())),
            ("storage", Members(1,
                ("atoms", Lines(2, storage.Atoms.Select(atom => Row(atom)))),
                ("density", Lines(2, storage.Density.Select(part => Members(3, ("x", Integer(part.X)), ("y", Integer(part.Y)), ("matrix", Matrix(4, part.Matrix)))))),
                ("moments", Lines(2, storage.Moments.Select(Row))),
                ("matrix", Matrix(2, storage.Matrix)))),
            ("positivity", Lines(1, certificate.Positivity.Select(Term))),
            ("dissipation", Lines(1, certificate.Dissipation.Select(Term)))) + "\n";
    }

    private static string Term(PositiveTerm term)
    {
        (string, string)[] head = term switch
        {
            MomentTerm t => [("kind", Text("moments")), ("rows", Lines(3, t.Rows.Select(Row)))],
            TailTerm t => [("kind", Text("tail")), ("head", Integer(t.Head)), Weight(t.Weight), ("rows", Lines(3, t.Rows.Select(atom => Row(atom))))],
            MonomialTerm t => [("kind", Text("monomial")), Weight(t.Weight), ("rows", Lines(3, t.Rows.Select(row => Row(row.Atom, ("alongX", Factor(row.X)), ("alongY", Factor(row.Y))))))],
            LemmaTerm t => [("kind", Text("lemma")), ("degree", Integer(t.Degree)), ("rows", $"[{string.Join(", ", t.States.Select(Integer))}]")],
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };
        return Members(2, [.. head, ("matrix", Matrix(3, term.Matrix)), ("witness", Matrix(3, term.Witness))]);
    }

    private static string Row(Moment moment) => Row(moment.Atom, ("i", Integer(moment.I)), ("j", Integer(moment.J)));

    private static string Row(Atom atom, params (string, string)[] more) => Members(-1, [
        ("of", Name(atom.Signal)), ("index", Integer(atom.Index)),
        .. new[] { ("dx", atom.Dx), ("dy", atom.Dy) }.Where(order => order.Item2 != 0).Select(order => (order.Item1, Integer(order.Item2))),
        .. new[] { ("x", atom.X), ("y", atom.Y) }.Where(place => place.Item2 != Place.Free).Select(place => (place.Item1, Name(place.Item2))),
        .. more]);

    private static string Factor(Factor factor) => Members(-1, ("reach", Name(factor.Reach)), ("power", Integer(factor.Power)), ("innerPower", Integer(factor.InnerPower)));

    private static (string, string) Weight(Weight weight) =>
        ("weight", Members(-1, ("left", Integer(weight.Left)), ("right", Integer(weight.Right)), ("bottom", Integer(weight.Bottom)), ("top", Integer(weight.Top))));

    private static string Matrix(int depth, Triangle matrix) => Lines(depth, matrix.Rows.Select(row => $"[\"{string.Join("\",\"", row)}\"]"));

    private static string Lines(int depth, IEnumerable<string> items) => Enclose('[', ']', depth, items);

    private static string Members(int depth, params (string Name, string Value)[] members) => Enclose('{', '}', depth, members.Select(member => $"{Text(member.Name)}: {member.Value}"));

    /// <summary>One item a line, indented to a depth; all on one line if the depth is negative.</summary>
    private static string Enclose(char open, char close, int depth, IEnumerable<string> items)
    {
        string indent = depth < 0 ? " " : "\n" + new string(' ', depth + 1);
        var text = new StringBuilder().Append(open);
        foreach (string item in items)
        {
            text.Append(text.Length > 1 ? "," : "").Append(indent).Append(item);
        }

        return text.Append(text.Length == 1 ? "" : depth < 0 ? " " : indent[..^1]).Append(close).ToString();
    }

    private static string Integer(int value) => value.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static string Name(Enum value) => Text(value.ToString().ToLowerInvariant());

    private static string Text(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
