namespace GeoInterp.Jobs;

/// <summary>Checks that a simulation fits in memory, where all its weights and values are kept.</summary>
internal static class SimulationMemory
{
    /// <summary>The bytes for coordinates, the simulation path, its search trees and the mean.</summary>
    private const int BytesPerNode = 260;
    private const int BytesPerTarget = 24;
    private const double MostTargets = 2e9;

    /// <summary>How many numbers may be kept to compute quantiles.</summary>
    public static long RoomForQuantiles => (long)(Available / 8 / sizeof(double));

    /// <summary>The machine's memory in bytes, or the limit of its container.</summary>
    private static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// Refuses a simulation that is too large, and tells <paramref name="advice"/> by what factor. A table holds
    /// <paramref name="kept"/> numbers besides.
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
        var variables = simulation.Method.Indicators?.Count ?? 1;
        var wanted = simulation.Method.Window.MaxNeighbours ?? Simulation.DefaultNeighbours((long)nodes);
        var neighbours = (int)Math.Min(wanted, nodes);
        var columns =
            (2 * simulation.SummaryBands.Count)
            + (Math.Min(workers.Count, simulation.Count) * (variables + 1))
            + (3 * simulation.Method.Linear.Covariates.Count);
        var perNode = BytesPerNode + (variables * PathWeights.BytesPerNode(neighbours)) + (sizeof(double) * columns);
        var needed = (targets * BytesPerTarget) + (kept * sizeof(double)) + (nodes * perNode);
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
