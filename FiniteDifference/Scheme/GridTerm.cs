using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>A term on the square [−½, ½]², with its polynomials in floating point.</summary>
internal sealed class GridTerm(Term exact)
{
    private readonly double[][] _coefficient = Rounded(exact.Coefficient);
    private readonly double[][] _weight = Rounded(exact.Weight);

    public Term Exact { get; } = exact;

    public int Index => Exact.Index;

    public bool IsState => Exact.Kind == SignalKind.State;

    /// <summary>Whether it reads a state where it is evaluated, with no trace and no integral.</summary>
    public bool IsLocal => IsState && Exact is { XPlace: Place.Free, YPlace: Place.Free };

    /// <summary>A bound on its factors over the square.</summary>
    public double Size => Bound(_coefficient) * Bound(_weight);

    /// <summary>Its size on a half wave across the square.</summary>
    public double WaveSize => Size * Math.Pow(Math.PI, Exact.XOrder + Exact.YOrder);

    public int Order(Axis axis) => axis == Axis.X ? Exact.XOrder : Exact.YOrder;

    public int OrderAcross(Axis axis) => axis == Axis.X ? Exact.YOrder : Exact.XOrder;

    public Place PlaceOn(Axis axis) => axis == Axis.X ? Exact.XPlace : Exact.YPlace;

    public Place PlaceAcross(Axis axis) => axis == Axis.X ? Exact.YPlace : Exact.XPlace;

    /// <summary>Whether it is a state's value or normal derivative on an edge at which the axis ends.</summary>
    public bool IsPlainTrace(Axis axis) => IsState && PlaceOn(axis) is Place.Lower or Place.Upper && PlaceAcross(axis) == Place.Free && OrderAcross(axis) == 0;

    public double Coefficient(double x, double y) => Evaluate(_coefficient, x, y);

    public double Coefficient(Axis axis, double along, double across) => axis == Axis.X ? Coefficient(along, across) : Coefficient(across, along);

    public double Weight(double x, double y) => Evaluate(_weight, x, y);

    private static double[][] Rounded(Polynomial p)
    {
        var rows = new double[p.Degree(Variable.X) + 1][];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[p.Degree(Variable.Y) + 1];
        }

        foreach (var (monomial, value) in p.Terms)
        {
            rows[monomial.X][monomial.Y] = value.ToDouble();
        }

        return rows;
    }

    private static double Evaluate(double[][] p, double x, double y)
    {
        var sum = 0.0;
        for (var i = p.Length - 1; i >= 0; i--)
        {
            var inner = 0.0;
            for (var j = p[i].Length - 1; j >= 0; j--)
            {
                inner = (inner * y) + p[i][j];
            }

            sum = (sum * x) + inner;
        }

        return sum;
    }

    private static double Bound(double[][] p)
    {
        var sum = 0.0;
        for (var i = 0; i < p.Length; i++)
        {
            for (var j = 0; j < p[i].Length; j++)
            {
                sum += Math.ScaleB(Math.Abs(p[i][j]), -i - j);
            }
        }

        return sum;
    }
}
