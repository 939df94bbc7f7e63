using PieGain.Pde;
using PieGain.Verification;

namespace PieGain.Tests.Docs;

/// <summary>The examples of docs/boundary-conditions.md.</summary>
public class BoundaryConditionsPageTests
{
    private const string Plate = "domain x in [0, 1], y in [0, 1]\nstate u\nu_t = u_xx + u_yy\nu(0, y) = 0\nu(x, 0) = 0\nu(x, 1) = 0\n";

    [Test]
    public void AUniformFluxIsRejectedInThePagesWords()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "boundary-conditions.md"));
        string Block(string language) => page.Split($"```{language}\n")[1].Split("\n```")[0];
        Assert.That(Boundary.Validate(PdeModel.Parse(Block("pde"), "thermostat.pde")).Reason, Does.StartWith(Block("text")));
    }

    [Test]
    public void AFluxWithAProfileIsAccepted()
    {
        var model = PdeModel.Parse(Plate + "u_x(1, y) = -12*y*(1 - y)*int(u(1, y), y)");
        var result = Boundary.Validate(model);
        Assert.That(result.IsAccepted, result.ToString());
    }
}
