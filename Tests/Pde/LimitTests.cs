using PieGain.Pde;
using static PieGain.Tests.Pde.Models;

namespace PieGain.Tests.Pde;

public class LimitTests
{
    private static IEnumerable<TestCaseData> Excesses() => new (string Name, string Text, string Cause)[]
    {
        ("size", Clean + new string('#', 1_000_000), "limit of 1,000,000"),
        ("brackets", With("g*w", new string('(', 100_000) + "w" + new string(')', 100_000)), "brackets nest"),
        ("terms", With("g*w", Repeat(60_000, _ => "w+") + "w"), "limit of 100000"),
        ("digits", With("= 9", "= " + new string('9', 900_000)), "300 digits"),
        ("name", With("g*w", new string('w', 900_000)), "limit of 100 characters"),
        ("states", With("state u", "state u" + Repeat(32, i => $", u{i}")), "more states"),
        ("conditions", Clean + Repeat(1000, _ => "u(0, y) = 0\n"), "more boundary conditions"),
        ("definitions", Clean + Repeat(1000, i => $"let a{i} = 1\n"), "more params and lets"),
        ("squares", Clean + "let a0 = 3\n" + Repeat(60, i => $"let a{i + 1} = a{i}*a{i}\n"), "300 digits"),
        ("denominators", With("g*w", Repeat(5000, i => $"w/{i + 1}+") + "w"), "300 digits"),
        ("chain", Clean + Repeat(900, i => $"let a{i} = 1 + int(a{i + 1})\n") + "let a900 = 1", "600 levels"),
        ("domain", With("[0, 2]", "[0, int(x)]"), "600 levels"),
        ("work", Clean + "let p = (1 + x + y + x*y)^12\n" + Repeat(900, i => $"let a{i} = p*p\n"), "steps"),
        ("roots", With("g*w", Repeat(9000, _ => "0*3^0.99+") + "w"), "steps"),
    }.Select(c => new TestCaseData(c.Text, c.Cause).SetArgDisplayNames(c.Name));

    [TestCaseSource(nameof(Excesses))]
    public void RefusesInAFewWords(string text, string cause)
    {
        var error = Assert.Throws<ModelException>(() => PdeModel.Parse(text));
        Assert.That(error.Cause, Does.Contain(cause));
        Assert.That(error.Message + error.Excerpt, Has.Length.LessThan(500));
    }

    [Test]
    public void LeavesRoomForRealUse()
    {
        Assert.That(PdeModel.Parse(With("g*w", "(1 + x/3 + 0.7*y + x*y)^24*w")).States[0].Terms[^1].Coefficient.Terms, Has.Count.EqualTo(625));
        Assert.That(Meaning(With("g*w", new string('(', 100) + "g*w" + new string(')', 100))), Is.EqualTo(Meaning(Clean)));
        Assert.That(Meaning(With("g*w", new string('-', 50_000) + "g*w")), Is.EqualTo(Meaning(Clean)));
    }

    private static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));
}
