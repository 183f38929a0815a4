using System.Runtime.CompilerServices;
using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>The nodes of a polygon or a grid, and the area that each stands for.</summary>
internal sealed record NodeRegion(int[] Nodes, double[] Areas);

/// <summary>A number for each realisation and region: its average, or else the area where a condition holds.</summary>
internal sealed record RegionQuantity(Condition? Condition, double[][] ByRealisation);

/// <summary>
/// Sums each realisation over some regions. A region that is null gets NaN. Threads may add to it at once.
/// </summary>
internal sealed class RegionTotals(Simulation simulation, NodeRegion?[] regions)
{
    public IReadOnlyList<RegionQuantity> Quantities { get; } =
    [
        .. from condition in simulation.Conditions.Prepend(null).Skip(simulation.HasClasses ? 1 : 0)
        select new RegionQuantity(condition, TargetBatch.Columns(simulation.Count, regions.Length)),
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

    [MethodImpl(Lanes.Hot)]
    private static double Total(NodeRegion region, Condition? condition, double[] values)
    {
        var sum = 0.0;
        var area = 0.0;
        for (var i = 0; i < region.Nodes.Length; i++)
        {
            var value = values[region.Nodes[i]];
            sum +=
                region.Areas[i]
                * (
                    condition is null ? value
                    : condition.Holds(value) ? 1
                    : 0
                );
            area += region.Areas[i];
        }

        return condition is null ? sum / area : sum;
    }
}
