using System.Runtime.CompilerServices;

namespace GeoInterp.Jobs;

/// <summary>The nodes of a polygon or a grid, and the area that each stands for.</summary>
internal sealed record NodeRegion(int[] Nodes, double[] Areas);

/// <summary>A number for each realisation and region: its average, or else the area where a condition holds.</summary>
internal sealed record RegionQuantity(Condition? Condition, double[][] ByRealisation);

/// <summary>Sums each realisation over regions. A null region gets NaN. Threads may add to it at once.</summary>
internal sealed class RegionTotals(Simulation simulation, NodeRegion?[] regions)
{
    public IReadOnlyList<RegionQuantity> Quantities { get; } =
    [
        .. ConditionsOf(simulation)
            .Select(condition => new RegionQuantity(condition, TargetBatch.Columns(simulation.Count, regions.Length))),
    ];

    public void Take(int realisation, double[] values)
    {
        foreach (var (condition, totals) in Quantities)
        {
            for (var i = 0; i < regions.Length; i++)
            {
                totals[realisation][i] = regions[i] is { } region ? Total(region, condition, values) : double.NaN;
            }
        }
    }

    /// <summary>Gives null for the average, which classes do not have, and then each condition.</summary>
    private static IEnumerable<Condition?> ConditionsOf(Simulation simulation) =>
        simulation.HasClasses ? simulation.Conditions : simulation.Conditions.Prepend(null);

    [MethodImpl(Lanes.Hot)]
    private static double Total(NodeRegion region, Condition? condition, double[] values)
    {
        var sum = 0.0;
        var area = 0.0;
        for (var i = 0; i < region.Nodes.Length; i++)
        {
            var value = values[region.Nodes[i]];
            var counted = condition is null ? value : Convert.ToDouble(condition.Holds(value));
            sum += region.Areas[i] * counted;
            area += region.Areas[i];
        }

        return condition is null ? sum / area : sum;
    }
}
