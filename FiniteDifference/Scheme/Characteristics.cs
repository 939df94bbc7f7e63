using PieGain.Pde;
using PieGain.PiAlgebra;

namespace PieGain.FiniteDifference.Scheme;

/// <summary>Whether a combination of states takes a condition on an edge.</summary>
internal enum Need
{
    /// <summary>It is under a second derivative, or flows in.</summary>
    Required,

    /// <summary>It does not move across the edge.</summary>
    Optional,

    /// <summary>It flows out.</summary>
    Forbidden,
}

/// <summary>One of a basis of the states' values on an edge, with its dual vector.</summary>
internal sealed record Characteristic(Place Edge, Need Need, double[] Direction, double[] Dual);

/// <summary>The waves of u_t = M u_x along one axis, for the states that are of first order along it.</summary>
internal sealed class Characteristics(UnitModel model, Axis axis)
{
    private readonly int[] _orders = [.. Enumerable.Range(0, model.StateCount).Select(state => model.Order(state, axis))];

    public int Order(int state) => _orders[state];

    /// <summary>A basis at a point of an edge. What stands still on the edge itself may take a condition or not.</summary>
    public List<Characteristic> At(Place edge, double across)
    {
        var (n, outward) = (model.StateCount, edge == Place.Upper ? 1 : -1);
        var (speeds, directions, duals) = Waves(outward / 2.0, across);
        List<Characteristic> basis = [];
        for (var k = 0; k < n; k++)
        {
            var (direction, dual) = (directions[(n * k)..(n * (k + 1))], new double[n]);
            for (var state = 0; state < n; state++)
            {
                dual[state] = duals[k + (n * state)];
            }

            var need = (outward * speeds[k]) switch { > 0 => Need.Required, < 0 => Need.Forbidden, _ => Need.Optional };
            basis.Add(new(edge, _orders[k] == 2 ? Need.Required : need, direction, dual));
        }

        return basis;
    }

    /// <summary>Whether everything flows to one edge and nothing comes back, so that the domain is empty after a finite time.</summary>
    public bool Empties()
    {
        if (Array.Exists(_orders, order => order != 1) || model.Rates.Any(terms => terms.Any(t => t.IsState && (t.PlaceOn(axis) != Place.Free || (t.Order(axis) > 0 && t.OrderAcross(axis) > 0)))))
        {
            return false;
        }

        var sign = Math.Sign(Waves(0, 0).Speeds[0]);
        for (var k = 0; k < 17 * 17; k++)
        {
            if (Array.Exists(Waves((k % 17 / 16.0) - 0.5, (k / 17 / 16.0) - 0.5).Speeds, speed => speed * sign <= 0))
            {
                return false;
            }
        }

        var inflow = sign < 0 ? Place.Lower : Place.Upper;
        return model.Conditions.All(c => c.Terms.All(t => !t.IsState || (c.Axis == axis ? t.IsPlainTrace(axis) && t.Order(axis) == 0 && t.PlaceOn(axis) == inflow : t.PlaceOn(axis) == Place.Free)));
    }

    // M's eigenvalues, its eigenvectors as columns, and their inverse. States of other orders keep their unit vectors.
    private (double[] Speeds, double[] Directions, double[] Duals) Waves(double along, double across)
    {
        var n = model.StateCount;
        var moving = Enumerable.Range(0, n).Where(state => _orders[state] == 1).ToArray();
        var (m, speeds, identity) = (moving.Length, new double[n], new double[n * n]);
        var (flux, size, isCoupled) = (new double[m * m], 0.0, false);
        for (var k = 0; k < m * m; k++)
        {
            if (model.Derivative(moving[k % m], moving[k / m], axis, 1) is { } term)
            {
                (flux[k], size, isCoupled) = (term.Coefficient(axis, along, across), size + term.Size, isCoupled || k % m != k / m);
            }
        }

        for (var k = 0; k < n; k++)
        {
            identity[k + (n * k)] = 1;
        }

        var directions = (double[])identity.Clone();
        var (values, vectors) = isCoupled ? Dense.Eigensystem(flux, m) : (null, null);
        for (var k = 0; k < m; k++)
        {
            var speed = values?[k].Real ?? flux[k + (m * k)];
            speeds[moving[k]] = Math.Abs(speed) > 1e-12 * size ? speed : 0;
            for (var i = 0; i < m && vectors is not null; i++)
            {
                directions[moving[i] + (n * moving[k])] = vectors[i + (m * k)] / Dense.Norm(vectors[(m * k)..(m * (k + 1))]);
            }
        }

        var duals = isCoupled ? Dense.Solve(directions, n, identity) : identity;

        // With too few eigenvectors, as where one state only drives another of the same speed, the states themselves serve.
        if (!(Dense.Norm(duals) < 1e6))
        {
            for (var k = 0; k < m; k++)
            {
                speeds[moving[k]] = flux[k + (m * k)];
            }

            return (speeds, identity, identity);
        }

        return (speeds, directions, duals);
    }
}
