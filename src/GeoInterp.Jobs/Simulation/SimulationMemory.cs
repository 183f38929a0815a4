using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>A realisation is made whole, so its weights and its values must fit in memory.</summary>
internal static class SimulationMemory
{
    /// <summary>Coordinates, the route, its trees and the mean.</summary>
    private const int BytesPerNode = 260;
    private const int BytesPerTarget = 24;
    private const double MostTargets = 2e9;

    /// <summary>In numbers.</summary>
    public static long RoomForQuantiles => (long)(Available / 8 / sizeof(double));

    /// <summary>That of the machine, or the limit of a container.</summary>
    private static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// <paramref name="advice"/> is told how many times too large the request is. <paramref name="kept"/> numbers are
    /// held for a table.
    /// </summary>
    public static void Check(
        Simulation simulation,
        double targets,
        double nodes,
        double kept,
        Workers workers,
        Func<double, string> advice
    )
    {
        SimulationRules.CheckWork(simulation.Method.Window, 0, (long)nodes);
        var fields = simulation.Method.Indicators?.Count ?? 1;
        var neighbours = Math.Min(
            simulation.Method.Window.MaxNeighbours ?? Simulation.DefaultNeighbours((long)nodes),
            nodes
        );
        var columns =
            (2 * simulation.SummaryBands.Count)
            + (Math.Min(workers.Count, simulation.Count) * (fields + 1))
            + (3 * simulation.Method.Linear.Covariates.Count);
        var needed =
            (targets * BytesPerTarget)
            + (kept * sizeof(double))
            + (
                nodes
                * (BytesPerNode + (fields * PathWeights.BytesPerNode((int)neighbours)) + (sizeof(double) * columns))
            );
        var excess = Math.Max(needed / (0.75 * Available), targets / MostTargets);
        if (excess > 1)
        {
            throw new InputException(
                $"Simulating {Text.Count((long)nodes, "place")} needs about {Text.Short(needed / 1e9, 2)} GB of "
                    + $"memory, and {Text.Short(0.75 * Available / 1e9, 2)} GB can be used here. {advice(excess)}"
            );
        }
    }
}
