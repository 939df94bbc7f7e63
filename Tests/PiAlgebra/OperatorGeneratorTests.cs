using FsCheck;
using FsCheck.Fluent;
using PieGain.PiAlgebra;

namespace PieGain.Tests.PiAlgebra;

public class OperatorGeneratorTests
{
    [Test]
    public void TheGeneratorsReachEveryParameterAndEveryProductOfKinds()
    {
        var labels = OperatorGenerators.Chains().Generator.Sample(OperatorLaws.Cases, new Rnd(11, 13), 50).SelectMany(chain => chain.Labels()).ToHashSet();
        string[] kinds = ["multiplier", "below", "above"];
        using (Assert.EnterMultipleScope())
        {
            Assert.That(PaperParameter.All, Has.Count.EqualTo(36));
            Assert.That(labels, Is.SupersetOf(PaperParameter.All.Select(parameter => parameter.Name)));
            Assert.That(labels, Is.SupersetOf(from axis in Enum.GetValues<Axis>() from left in kinds.Append("functional") from right in kinds.Append("polynomial") select $"{axis}: {left} ∘ {right}"));
            Assert.That(labels, Is.SupersetOf(from axis in Enum.GetValues<Axis>() from left in (string[])["number", "polynomial"] from right in (string[])["number", "functional"] select $"{axis}: {left} ∘ {right}"));
        }
    }
}
