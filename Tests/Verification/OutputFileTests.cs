using PieGain.Verification;

namespace PieGain.Tests.Verification;

public class OutputFileTests
{
    [Test]
    public void AWriteThatFailsHalfWayLeavesTheOldFileAndNoOther()
    {
        using Scratch scratch = new();
        string path = scratch.Write("a.txt", "old");
        static void FillTheDisk(TextWriter writer)
        {
            writer.Write(new string('x', 100_000));
            throw new IOException("No space left on device");
        }

        Assert.That(() => OutputFile.Write(path, FillTheDisk), Throws.InstanceOf<IOException>().With.Message.StartsWith(path));
        Assert.That((scratch.Read("a.txt"), scratch.Files.Length), Is.EqualTo(("old", 1)));
    }

    [Test]
    public void AProbeLeavesNothing()
    {
        using Scratch scratch = new();
        OutputFile.Probe(scratch["a.txt"]);
        Assert.That(scratch.Files, Is.Empty);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void LinksAreFollowed()
    {
        using Scratch scratch = new();
        string real = scratch.Write("real/a.txt", "old");
        Directory.CreateSymbolicLink(scratch["folder"], "real");
        File.CreateSymbolicLink(scratch["link.txt"], "folder/a.txt");
        OutputFile.Write(scratch["link.txt"], "new");
        Assert.That((File.ReadAllText(real), OutputFile.AreSame(scratch["link.txt"], real), OutputFile.AreSame(scratch["b.txt"], real)), Is.EqualTo(("new", true, false)));
    }
}
