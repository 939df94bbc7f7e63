using System.Text.Json.Nodes;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;
using static PieGain.Tests.Proof.Certificates;

namespace PieGain.Tests.Proof;

/// <summary>False claims whose identities hold, so that only one further check stands in the way of each.</summary>
public class ForgeryTests
{
    private static readonly Moment Zeta = new(new(Signal.Multiplier, 0), 0, 0), W = new(new(Signal.Input, 0), 0, 0);

    [Test]
    public void TheHonestVersionsAreAccepted()
    {
        Assert.That(Check(Pointwise(growth: -2, rate: 1, p: 2, epsilon: 1)).Accepted.Value, Is.EqualTo(Rational.One));
        Assert.That(Check(Feedthrough(3, Matrix([1], [2, 3]))).Accepted.Value, Is.EqualTo((Rational)3));
    }

    [Test]
    public void ANegativeStorageIsRejected() => Assert.That(Check(Pointwise(growth: 1, rate: 1, p: -1, epsilon: -2)).Reason, Does.Contain("ε"));

    [Test]
    public void AnEmptyStorageIsRejected()
    {
        var empty = Pointwise(growth: 1, rate: 1, p: 0, epsilon: 0) with { Positivity = [], Dissipation = [] };
        Assert.That(Check(empty).Reason, Does.Contain("ε"));
        Assert.That(Check(empty with { Epsilon = 1, Storage = new([], [], [], Matrix()) }).Reason, Does.Contain("leaves out a state"));
    }

    [Test]
    public void AStorageThatLeavesOutAnUnstableStateIsRejected()
    {
        var honest = Pointwise(growth: -2, rate: 1, p: 2, epsilon: 1);
        Assert.That(Check(honest with { Model = honest.Model.Replace("state u", "state u, v") + "v_t = v\n" }).Reason, Does.Contain("leaves out a state"));
    }

    [Test]
    public void ARateOfGrowthIsNoDecay([Values(0, -2)] int rate) =>
        Assert.That(Check(Pointwise(growth: -rate - 1, rate: rate, p: 2, epsilon: 1)).Reason, Does.Contain("not positive"));

    [Test]
    public void ANegativeMatrixIsRejectedInEitherSum()
    {
        Assert.That(Check(Pointwise(growth: 1, rate: 1, p: 2, epsilon: 1)).Reason, Does.Contain("witness"));
        Assert.That(Check(Pointwise(growth: 1, rate: 1, p: -1, epsilon: 1)).Reason, Does.Contain("witness"));
    }

    [Test]
    public void AnIndefiniteMatrixHasNoWitness()
    {
        foreach (var witness in new[] { Matrix([1], [0, 1]), Matrix([1], [2, 1]), Matrix([1], [0, 0]), Matrix([1], [1, 0]), Matrix([0], [0, 0]) })
        {
            Assert.That(Check(Feedthrough(1, witness)).Reason, Does.Contain("witness"));
        }
    }

    // W = [1 0] gives W M Wᵀ = [1] for the indefinite M = [1 −2; −2 1].
    [TestCase("[[\"1\"]]")]
    [TestCase("[[\"1\", \"0\"]]")]
    [TestCase("[]")]
    [TestCase("[[\"1\"], [\"0\", \"1\"], [\"0\", \"0\", \"1\"]]")]
    public void AWitnessThatIsNotSquareIsRejected(string witness) => Assert.That(Edited("witness", witness).Reason, Does.Contain("lower triangle of a 2 × 2"));

    // [1 −4; 0 1] has the same form as [1 −2; −2 1], and its lower triangle is the identity.
    [Test]
    public void AnUnsymmetricMatrixIsRejected() => Assert.That(Edited("matrix", "[[\"1\", \"-4\"], [\"0\", \"1\"]]").Reason, Does.Contain("lower triangle of a 2 × 2"));

    // At degree −3 the lemma would read ‖u‖² ≤ ‖∇u‖² / 8, which a constant breaks. With it, an insulated plate would seem to cool.
    [Test]
    public void ANegativeDegreeInTheLemmaIsRejected([Values(-1, -2, -3)] int degree)
    {
        var forged = Pointwise(0, 1, 2, 1) with
        {
            Model = "domain x in [0, 1], y in [0, 1]\nstate u\nu_t = u_xx + u_yy\nu_x(0, y) = 0\nu_x(1, y) = 0\nu_y(x, 0) = 0\nu_y(x, 1) = 0\n",
            Dissipation = [new LemmaTerm([0], degree, Matrix([8]), Matrix([1])), Square(U, 4), Square(U with { Dx = 1 }, 3), Square(U with { Dy = 1 }, 3)],
        };
        Assert.That(Check(forged).Reason, Does.Contain("$.dissipation[0].degree"));
        Assert.That(Inequalities.Dissipation(forged with { Dissipation = forged.Dissipation.SetItem(0, (LemmaTerm)forged.Dissipation[0] with { Degree = 0 }) },
            new(PieGain.Conversion.PieConversion.ToPie(PdeModel.Parse(forged.Model)), Claim.Decay), PdeModel.Parse(forged.Model)).Finish(default), Is.Not.Null.And.Not.Empty);
    }

    [Test]
    public void AModelWithAConditionMissingIsRejected([Values("u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0")] string condition)
    {
        var kiss = Read("kiss");
        Assert.That(Check(kiss with { Model = kiss.Model.Replace(condition, "") }).Reason, Does.Contain("few"));
    }

    [Test]
    public void TheStorageHoldsOnlyStatesInsideTheRectangle()
    {
        var kiss = Read("kiss");
        foreach (var atom in new[] { W.Atom, Zeta.Atom, U with { X = Place.Upper }, U with { Y = Place.Lower } })
        {
            Assert.That(Check(kiss with { Storage = kiss.Storage with { Atoms = [U, atom], Density = [] } }).Reason, Does.Contain("storage atom is not"));
        }

        var moments = kiss.Storage.Moments.SetItem(0, new(U with { Dx = 2 }, 0, 0));
        Assert.That(Check(kiss with { Storage = kiss.Storage with { Moments = moments } }).Reason, Does.Contain("not of a storage atom"));
    }

    // The mean of u grows at the rate 2, but ∫ u_x² falls. Only solutions of mean zero keep u(0, y) = 0 smoothly.
    [Test]
    public void AStorageMayNotWeighADerivativeThatTheDynamicsWouldTear([Values(0, 1)] int dy)
    {
        var slope = U with { Dx = 1, Dy = dy };
        var forged = Pointwise(-1, 1, 2, 1) with
        {
            Model = "domain x in [0, 1], y in [0, 1]\nstate u\nu_t = -u + 3*int(u)\nu(0, y) = 0\n",
            Storage = new([U, slope], [new(0, 0, Matrix([0], [0, 2]))], [], Matrix()),
        };
        Assert.That(Check(forged).Reason, Does.Contain("does not meet its boundary conditions"));
    }

    [TestCase("u_t = v", "u(1, y) = v(1, y) = 0", true)]
    [TestCase("u_t = v + x*(1 - x)*w", "u(1, y) = v(1, y) = 0", true)]
    [TestCase("u_t = v + w", "u(1, y) = v(1, y) = 0", false)]
    [TestCase("u_t = v + w", "u(1, y) + v(1, y) = v(1, y) = 0", false)]
    [TestCase("u_t = v + int(u)", "u(1, y) = v(1, y) = 0", false)]
    [TestCase("u_t = v", "u(1, y) = w\nv(1, y) = 0", false)]
    [TestCase("u_t = v", "u_x(1, y) = v(1, y) = 0", false)]
    public void AWavesRateMustMeetItsConditions(string rate, string right, bool keeps)
    {
        var model = PdeModel.Parse($"domain x in [0, 1], y in [0, 1]\nstate s, u, v\ninput w\noutput z\nz = int(u)\ns_t = -s\n{rate}\nv_t = u_xx - v + w\nu(0, y) = v(0, y) = 0\n{right}");
        Assert.That(new AtomOperators(PieGain.Conversion.PieConversion.ToPie(model), Claim.Gain).KeepConditions([1]), Is.EqualTo(keeps));
    }

    [Test]
    public void ATermMustFitItsAtoms()
    {
        var kiss = Read("kiss");
        string Reason(PositiveTerm term) => Check(kiss with { Dissipation = [.. kiss.Dissipation, term] }).Reason;
        Triangle one = Matrix([1]), two = Matrix([2], [1, 2]);
        Factor point = new(Reach.Point, 0);
        Assert.That(Reason(Square(U with { Index = 1 }, 1)), Does.Contain("no State 1"));
        Assert.That(Reason(Square(U with { Index = -1 }, 1)), Does.Contain("no State -1"));
        Assert.That(Reason(Square(U with { Dx = 3 }, 1)), Does.Contain("no derivative"));
        Assert.That(Reason(new TailTerm([U, W.Atom], -1, One, two, two)), Does.Contain("different regions"));
        Assert.That(Reason(new TailTerm([U with { Dx = 1, X = Place.Upper }], -1, new(1, 0, 0, 0), one, one)), Does.Contain("cannot depend on x"));
        Assert.That(Reason(new MonomialTerm([new(W.Atom, new(Reach.Below, 0), point)], One, one, one)), Does.Contain("does not fit"));
        Assert.That(Reason(new MonomialTerm([new(U, point, new(Reach.Point, 0, 1))], One, one, one)), Does.Contain("does not fit"));
    }

    /// <summary>For z = 2w, whose gain is 2, −Q is [γ −2; −2 γ] in (ζ, w) plus the state's own dissipation.</summary>
    private static Certificate Feedthrough(Rational bound, Triangle witness) => Pointwise(-1, 0, 2, 1) with
    {
        Claim = Claim.Gain,
        Value = bound,
        Model = "domain x in [0, 1], y in [0, 1]\nstate u\ninput w\noutput z\nu_t = -u\nz = 2*w\n",
        Dissipation = [new MomentTerm([Zeta, W], Matrix([bound], [-2, bound]), witness), Square(U, 4)],
    };

    private static CheckResult Edited(string member, string value)
    {
        var json = JsonNode.Parse(PieGain.Lpi.Search.CertificateWriter.Write(Feedthrough(1, Matrix([1], [0, 1]))));
        json["dissipation"][0][member] = JsonNode.Parse(value);
        return Check(json);
    }
}
