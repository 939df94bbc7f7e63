using System.Text.Encodings.Web;
using System.Text.Json;

namespace PieGain.Verification.Suites;

/// <summary>What a baseline holds of one model.</summary>
internal sealed record BaselineEntry(string Verdict, double? Bound, double? Rate, double? Estimate, double? Uncertainty, double Tolerance, bool BoundaryRejected, double Seconds)
{
    public double? Proved => Bound ?? Rate;

    /// <summary>Whether a time is longer than this one by more than the noise of a shared machine.</summary>
    public bool IsOutlastedBy(double seconds) => seconds > (1.5 * Seconds) + 1;
}

/// <summary>The results that later runs are compared with.</summary>
internal sealed record Baseline(ImmutableSortedDictionary<string, BaselineEntry> Models)
{
    public const int CurrentFormat = 1;

    public static Baseline Empty { get; } = new(ImmutableSortedDictionary.Create<string, BaselineEntry>(StringComparer.Ordinal));

    /// <summary>The baseline after a run. A model that reached no sound verdict keeps its old line, so that a bad night erases nothing.</summary>
    public Baseline UpdatedBy(IEnumerable<ModelOutcome> outcomes)
    {
        var models = Empty.Models.ToBuilder();
        foreach (var outcome in outcomes.Where(o => o.Verdict != ModelOutcome.Missing))
        {
            var old = Models.GetValueOrDefault(outcome.Name);
            if ((outcome.HasVerdict && outcome.Verdict != Verdict.Mismatch.Word() ? Entry(outcome, old) : old) is { } entry)
            {
                models[outcome.Name] = entry;
            }
        }

        return new(models.ToImmutable());
    }

    /// <summary>JSON with one model a line, in order of name, so that a diff shows just what changed.</summary>
    public string ToJson() =>
        $"{{\n  \"format\": {CurrentFormat},\n  \"models\": {{{string.Join(',', Models.Select(m => $"\n    \"{JsonEncodedText.Encode(m.Key, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\": {Line(m.Value)}"))}\n  }}\n}}\n";

    // A time that moved by noise alone is kept, or every update would change every line.
    private static BaselineEntry Entry(ModelOutcome outcome, BaselineEntry? old)
    {
        BaselineEntry entry = new(
            outcome.Verdict, outcome.Bound, outcome.Rate, outcome.Estimate, outcome.Uncertainty, outcome.Tolerance ?? Gain.DefaultTolerance, outcome.BoundaryRejection is not null, Math.Round(outcome.Seconds, 1));
        return old is not null && !old.IsOutlastedBy(entry.Seconds) && !entry.IsOutlastedBy(old.Seconds) ? entry with { Seconds = old.Seconds } : entry;
    }

    private static string Line(BaselineEntry entry)
    {
        static string? Member(string name, double? value, int digits = 9) => value is { } number ? $"\"{name}\": {Numbers.Digits(number, digits)}" : null;
        string?[] members =
        [
            $"\"verdict\": \"{entry.Verdict}\"", Member("bound", entry.Bound), Member("rate", entry.Rate), Member("estimate", entry.Estimate), Member("uncertainty", entry.Uncertainty, 2),
            Member("tolerance", entry.Tolerance), entry.BoundaryRejected ? "\"boundaryRejected\": true" : null, Member("seconds", entry.Seconds),
        ];
        return $"{{ {string.Join(", ", members.OfType<string>())} }}";
    }
}
