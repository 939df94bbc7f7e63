using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PieGain.Benchmarks;

/// <summary>Results, as Markdown for readers and as JSON with every digit.</summary>
internal sealed record Table(string Title, string[] Columns, List<object?[]> Rows)
{
    public string Markdown => $"## {Title}\n\n" + string.Concat(Rows.Prepend([.. Columns.Select(_ => "---")]).Prepend([.. Columns]).Select(row => $"| {string.Join(" | ", row.Select(Show))} |\n"));

    public JsonObject Json => new()
    {
        ["title"] = Title,
        ["rows"] = new JsonArray([.. Rows.Select(row => new JsonObject(Columns.Zip(row, (column, cell) => KeyValuePair.Create(column, JsonSerializer.SerializeToNode(cell)))))]),
    };

    private static string Show(object? cell) => cell switch
    {
        null => "–",
        bool holds => holds ? "yes" : "**no**",
        double value => value.ToString(Math.Abs(value) switch { 0 or >= 100 => "0", >= 10 => "0.0", >= 0.1 => "0.00", >= 0.01 => "0.000", _ => "0.0e0" }, CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };
}
