using System.Globalization;
using System.Xml.Linq;
using PieGain.Verification.Suites;

namespace PieGain.Verification.Reports;

/// <summary>A run as JUnit XML, with a test case for each model.</summary>
internal static class JUnitReport
{
    public static string Render(RunRecord run)
    {
        XElement[] cases =
        [
            .. run.Models.Select(m => Case(m.Name, m.Seconds, m.HasVerdict || m.Verdict == ModelOutcome.Missing ? "failure" : "error", m.Verdict, m.Failures, [string.Join("  ", SuiteTable.Row(m)[2..]), .. m.Changes, .. m.Notes])),
            .. run.PaperFailures is { } paper ? new[] { Case(RunRecord.PaperName, 0, "failure", "paper", paper, []) } : [],
        ];
        XAttribute[] Totals() =>
        [
            new("name", "piegain"), new("tests", cases.Length), new("failures", cases.Elements("failure").Count()), new("errors", cases.Elements("error").Count()), Time(run.Seconds),
        ];
        XElement suites = new("testsuites", Totals(), new XElement("testsuite", Totals(), new XAttribute("timestamp", run.Started.UtcDateTime.ToString("s", CultureInfo.InvariantCulture)), cases));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{suites}\n";
    }

    private static XElement Case(string name, double seconds, string kind, string type, IReadOnlyList<string> failures, string[] output) => new(
        "testcase", new XAttribute("classname", "piegain"), new XAttribute("name", Words.Printable(name)), Time(seconds),
        failures.Count == 0 ? null : new XElement(kind, new XAttribute("type", type), new XAttribute("message", Words.Printable(failures[0]).Split('\n')[0]), Words.Printable(string.Join('\n', failures))),
        output.Length == 0 ? null : new XElement("system-out", Words.Printable(string.Join('\n', output))));

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("0.###", CultureInfo.InvariantCulture));
}
