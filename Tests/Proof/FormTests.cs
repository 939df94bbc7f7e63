using FsCheck;
using PieGain.Conversion;
using PieGain.Pde;
using PieGain.PiAlgebra;
using PieGain.Proof;
using static PieGain.Tests.Proof.Certificates;

namespace PieGain.Tests.Proof;

/// <summary>The checker's forms against plain integration, on a model whose edges are not zero.</summary>
public class FormTests
{
    private static readonly Pie Pie = PdeModel.Parse(
        "domain x in [0, 1], y in [0, 1]\nstate u\nu_t = u_xx + u_yy\nu_x(0, y) = u(0, y)\nu_x(1, y) = 0\nu(x, 0) = 0\nu_y(x, 1) = -2*u(x, 1)\n").ToPie();

    [Property(Replay = "11,13", MaxTest = 60)]
    public bool TheLemmaHolds(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        var (u, n) = (Direct.Random(random, 6), random.Next(4));
        return Direct.Square(Direct.Tail(u, n, n)) <= Direct.GradientTails(u, n) / (4 * (n + 1) * (n + 2));
    }

    [Test]
    public void TheLemmaFailsWithATenthOfItsConstant([Range(0, 4)] int n)
    {
        var u = Direct.Legendre(n + 1, Variable.X);
        Assert.That(Direct.Square(Direct.Tail(u, n, n)) > Direct.GradientTails(u, n) / (40 * (n + 1) * (n + 2)));
    }

    [Property(Replay = "11,13", MaxTest = 12)]
    public bool ALemmaTermIsTheLemmasSlack(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        var (v, n) = (Direct.Random(random, 3), random.Next(3));
        Rational c = new(1, 4 * (n + 1) * (n + 2));
        var form = Negated(new LemmaTerm([0], n, Matrix([3]), Matrix([1])));
        form.Add(U with { Dx = 1 }, 3 * c, U with { Dx = 1 });
        form.Add(U with { Dy = 1 }, 3 * c, U with { Dy = 1 });
        form.Add(U, -3, U);
        var u = State(v);
        Rational Slack(Rational gradients, Polynomial rest) => (c * gradients) - Direct.Square(rest);
        return Value(form, v) == 3 * (Slack(Direct.Square(u.Derivative(Variable.X)) + Direct.Square(u.Derivative(Variable.Y)), u) - Slack(Direct.GradientTails(u, n), Direct.Tail(u, n, n)));
    }

    [Property(Replay = "11,13", MaxTest = 24)]
    public bool ATailTermIsItsIntegral(DoNotSize<int> seed, bool onEdges)
    {
        Random random = new(seed.Item);
        var (v, head) = (Direct.Random(random, 3), random.Next(-1, 3));
        int[] powers = [onEdges ? 0 : random.Next(2), onEdges ? 0 : random.Next(2), random.Next(3), random.Next(2)];
        var g = Polynomial.X.Pow(powers[0]) * (1 - Polynomial.X).Pow(powers[1]) * Polynomial.Y.Pow(powers[2]) * (1 - Polynomial.Y).Pow(powers[3]);
        var (a, b) = onEdges ? (U with { X = Place.Lower }, U with { X = Place.Upper }) : (U, U with { Dy = 1 });
        var (f, h) = onEdges ? (State(v).Substitute(Variable.X, 0), State(v).Substitute(Variable.X, 1)) : (State(v), State(v).Derivative(Variable.Y));
        var form = Negated(new TailTerm([a, b], head, new(powers[0], powers[1], powers[2], powers[3]), Matrix([2], [-1, 5]), Matrix([1], [0, 1])));
        form.Add(a, 2 * g, a);
        form.Add(a, -2 * g, b);
        form.Add(b, 5 * g, b);
        Rational Whole(Polynomial p, Polynomial q) => Direct.Integral(g * ((2 * p * p) - (2 * p * q) + (5 * q * q)));
        return Value(form, v) == Whole(f, h) - Whole(Direct.Tail(f, head, powers), Direct.Tail(h, head, powers));
    }

    [Property(Replay = "11,13", MaxTest = 30)]
    public bool AMonomialTermIsItsIntegral(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        Factor Any() => (Reach)random.Next(4) is var reach ? new(reach, random.Next(3), reach == Reach.Point ? 0 : random.Next(3)) : null;
        MonomialRow row = new(U with { Dx = 2, Dy = 2 }, Any(), Any());

        // Beside a row of finite rank, with no weight on its own square, the row leaves a form of finite rank.
        MonomialRow mean = new(U, new(Reach.Whole, 1), new(Reach.Whole, 0, 1));
        var v = Direct.Random(random, 3);
        var form = Negated(new MonomialTerm([row, mean], new(1, 0, 0, 1), Matrix([0], [3, 1]), Matrix([1], [0, 1])));
        Polynomial first = Along(Along(v, row.X, Variable.X), row.Y, Variable.Y), second = Along(Along(State(v), mean.X, Variable.X), mean.Y, Variable.Y);
        return Value(form, v) == -Direct.Integral(Polynomial.X * (1 - Polynomial.Y) * ((6 * first * second) + (second * second)));
    }

    [Test]
    public void AnAtomIsItsDerivativeOrTrace([Values] bool onX, [Values] bool isUpper)
    {
        var v = Direct.Random(new(5), 3);
        var place = isUpper ? Place.Upper : Place.Lower;
        var atom = U with { Dx = 1, Dy = 1, X = onX ? place : Place.Free, Y = onX ? Place.Free : place };
        AtomOperators atoms = new(Pie, Claim.Decay);
        Assert.That(atoms[atom].Apply(new(atoms.Space, v))[0], Is.EqualTo(State(v).Derivative(Variable.X).Derivative(Variable.Y).Substitute(onX ? Variable.X : Variable.Y, isUpper ? 1 : 0)));
        Assert.That(atoms.Moments(atom, 1, 1), Is.EqualTo(new Moment[] { new(atom, 0, 0), new(atom, onX ? 0 : 1, onX ? 1 : 0) }));
    }

    [Test]
    public void AFormCanBeGivenInOtherCoordinates()
    {
        QuadraticForm form = new(new(Pie, Claim.Decay));
        form.Add(new Moment(U, 0, 0), 3, new Moment(U, 0, 0));
        Assert.That(form.Finish(default, _ => new() { [7] = 2 })[7][7], Is.EqualTo((Rational)12));
    }

    [Test]
    public void ALocalSumCanBeCancelled() => Assert.That(() => Negated(Square(U, 1)).Finish(new(true)), Throws.InstanceOf<OperationCanceledException>());

    [Test]
    public void ALocalFormHasNoMatrix() => Assert.That(Negated(Square(U, 1)).Finish(default), Is.Null);

    [Test]
    public void AKernelsDegreeIsLimited()
    {
        Assert.That(LegendreBasis.Degrees(LegendreBasis.Coordinate(3, 1023, 1022)), Is.EqualTo((1023, 1022)));
        Assert.That(() => LegendreBasis.Coordinate(0, 0, 1024), Throws.TypeOf<OverflowException>().With.Message.Contains("degree"));
        Assert.That(() => LegendreBasis.Coordinate(4096, 0, 0), Throws.TypeOf<OverflowException>());
    }

    [Test]
    public void TheChangeToTheUnitSquareIsTheOneOnPaper()
    {
        const string Signals = "state u\ninput w, d(x, y)\noutput z\n";
        var model = PdeModel.Parse("domain x in [1, 3], y in [-3, 0]\n" + Signals + "u_t = x*u_xx + u_yy + u_xy + y*d\nz = int(x*u_y) + int(y*u(3, y), y)\n"
            + "u(1, y) = 0\nu_x(3, y) = y*(y + 3)*w\nu(x, -3) = 0\nu(x, 0) = 0\n").OnUnitSquare().ToPie();
        var expected = PdeModel.Parse("domain x in [0, 1], y in [0, 1]\n" + Signals + "u_t = (1 + 2*x)*u_xx/4 + u_yy/9 + u_xy/6 + (3*y - 3)*d\n"
            + "z = 2*int((1 + 2*x)*u_y) + 3*int((3*y - 3)*u(1, y), y)\nu(0, y) = 0\nu_x(1, y)/2 = (3*y - 3)*3*y*w\nu(x, 0) = 0\nu(x, 1) = 0\n").ToPie();
        Assert.That((model.State, model.Rate, model.Output), Is.EqualTo((expected.State, expected.Rate, expected.Output)));
    }

    [Property(Replay = "11,13", MaxTest = 3000)]
    public bool AWitnessIsAcceptedJustWhenItsProductIsDominant(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        int n = random.Next(1, 4);
        var m = Triangle.Of(n, (i, j) => new(random.Next(-2, 3) + (i == j ? 3 : 0), random.Next(1, 3)));
        var w = Triangle.Of(n, (i, j) => new(random.Next(-2, 3), i == j ? 1 : random.Next(1, 4)));
        var all = Enumerable.Range(0, n).ToList();
        Rational Sum(IEnumerable<Rational> values) => values.Aggregate(Rational.Zero, (a, b) => a + b);
        Rational Product(int i, int j) => Sum(from k in all where k <= i from l in all where l <= j select w[i, k] * m[k, l] * w[j, l]);
        return Integers.ShowsPositive(w, m, default) == all.TrueForAll(i => Product(i, i) > Sum(all.Where(j => j != i).Select(j => Product(i, j).Abs())));
    }

    private static Polynomial State(Polynomial v) => Pie.T.Apply(new(Pie.T.Source, v))[0];

    private static Polynomial Along(Polynomial f, Factor factor, Variable variable)
    {
        Polynomial x = Polynomial.Of(variable), inner = f.Substitute(variable, Polynomial.Theta) * ((2 * Polynomial.Theta) - 1).Pow(factor.InnerPower);
        return ((2 * x) - 1).Pow(factor.Power) * (factor.Reach == Reach.Point ? f : inner.Integral(Variable.Theta, factor.Reach == Reach.Above ? x : 0, factor.Reach == Reach.Below ? x : 1));
    }

    private static QuadraticForm Negated(PositiveTerm term) =>
        Inequalities.Positivity(Pointwise(0, 1, 0, 0) with { Positivity = [term] }, new(Pie, Claim.Decay));

    private static Rational Value(QuadraticForm form, Polynomial v)
    {
        var matrix = form.Finish(default);
        var moments = matrix.Keys.ToDictionary(key => key, key => Direct.Moment(v, LegendreBasis.Degrees(key).I, LegendreBasis.Degrees(key).J));
        return matrix.SelectMany(row => row.Value.Select(entry => moments[row.Key] * entry.Value * moments[entry.Key])).Aggregate(Rational.Zero, (a, b) => a + b);
    }
}
