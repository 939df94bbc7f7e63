using PieGain.PiAlgebra;

namespace PieGain.Conversion;

/// <summary>Adds the mean to 𝒟 on just those axes and states where R is singular without it, as on an insulated or a periodic axis.</summary>
internal static class MeanCorrection
{
    /// <summary>Each round gives a mean to one more state of every null vector of R's multipliers, until none is left or none can take one.</summary>
    public static BoundarySystem Apply(BoundarySystem system)
    {
        var orders = system.Orders.ToArray();
        bool changed = AddMeans(system, Axis.X, orders) | AddMeans(system, Axis.Y, orders);
        return changed ? Apply(new BoundarySystem(system.Model, system.Conditions, [.. orders])) : system;
    }

    private static bool AddMeans(BoundarySystem system, Axis across, StateOrder[] orders)
    {
        var reduction = new RowReduction(Woodbury.MultiplierAt(system.R, across.Other(), 0));
        if (!reduction.Volume.IsZero)
        {
            return false;
        }

        int[] columns = system.R.Source.IndicesOf(across.Other().Line());
        bool changed = false;
        foreach (int free in reduction.FreeColumns)
        {
            var nullVector = reduction.NullVector(free);
            int state = Enumerable.Range(0, columns.Length).Where(k => !nullVector[k].IsZero).Select(k => system.Owner(columns[k])).LastOrDefault(s => !orders[s].HasMean(across), -1);
            if (state >= 0)
            {
                orders[state] = across == Axis.X ? orders[state] with { MeanX = true } : orders[state] with { MeanY = true };
                changed = true;
            }
        }

        return changed;
    }
}
