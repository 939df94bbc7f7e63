using System.Xml.Linq;
using PieGain.Pde;
using PieGain.Verification;
using PieGain.Verification.Reports;
using PieGain.Verification.Suites;
using static PieGain.Tests.Verification.MadeUp;

namespace PieGain.Tests.Verification.Reports;

public class EscapingTests
{
    private const string Odd = "<script>\"'&]]>|*[a](b)\u001b";

    private static RunRecord OddRun => Run(ModelOutcome.Without(Odd, ModelOutcome.Broken, Odd + "\n" + Odd), Outcome("b" + Odd, null, Unstable), Outcome("c", "2", Estimate(2)) with { Notes = [Odd] });

    [Test]
    public void NamesAndCommentsStayTextInHtml()
    {
        var finding = Finding("2", NoEstimate, model: PdeModel.Parse($"# {Odd}\n{Heat}", Odd));
        string[] pages = [ModelPage.Render(finding, GoodBoundary), SuitePage.Render(OddRun with { Command = Odd, Baseline = Odd }, [], null), SweepPage.Render(new("lambda", [new(9, finding)]), [])];
        Assert.That(pages, Has.All.Contains("&lt;script&gt;&quot;&#39;&amp;"));
        Assert.That(pages.Where(page => page.Contains("<script", StringComparison.Ordinal) || page.Contains('\u001b', StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void JUnitIsWellFormedAndCountsErrorsApartFromFailures()
    {
        var suite = XDocument.Parse(JUnitReport.Render(OddRun)).Root.Element("testsuite");
        Assert.That(new[] { "tests", "errors", "failures" }.Select(name => (int)suite.Attribute(name)), Is.EqualTo(new[] { 3, 1, 1 }));
        Assert.That(suite.Element("testcase").Attribute("name").Value, Is.EqualTo(Odd[..^1] + "\uFFFD"));
    }

    [Test]
    public void NamesStayTextInMarkdown() => Assert.That(MarkdownSummary.Render(OddRun), Does.Contain(@"| &lt;script&gt;""'&amp;\]\]&gt;\|\*\[a\](b)").And.Not.Contain("<"));

    [TestCase("a\r\nb\rc\u2028d", "a\nb\nc\nd")]
    [TestCase("# a\fz = 0\v", "# a\uFFFDz = 0\uFFFD")]
    [TestCase("λ\t𝒟\u202E", "λ\t𝒟\uFFFD")]
    public void ShownLinesBreakJustWhereTheReadersDo(string text, string shown) => Assert.That(Words.Printable(text), Is.EqualTo(shown));

    [Test]
    public void AContradictedBoundIsNotCalledProved() =>
        Assert.That(ModelPage.Render(Finding("1", Estimate(2)), GoodBoundary), Does.Contain("the grids contradict it").And.Not.Contain("proved in"));

    [TestCase("lambda", "lambda")]
    [TestCase("=1+1", "'=1+1")]
    [TestCase(" @a", "' @a")]
    [TestCase("-a, \"b\"", "\"'-a, \"\"b\"\"\"")]
    public void TextStaysTextInCsv(string text, string cell) => Assert.That(SweepTable.CsvText(text), Is.EqualTo(cell));

    [TestCase("kiss.pde", "kiss.pde")]
    [TestCase("it's $(a).pde", @"'it'\''s $(a).pde'")]
    public void ANameStaysOneWordInACommand(string name, string word) => Assert.That(Words.ShellWord(name), Is.EqualTo(word));
}
