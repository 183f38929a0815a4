using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>
/// Conditional Gaussian simulation, on all cores. What the kriging leaves open is fitted first. Its window counts
/// simulated places beside samples, and is by default the 64 nearest, or 32 for over a million places.
/// </summary>
public static class SimulationExtensions
{
    /// <summary>Simulates the field at some places.</summary>
    /// <param name="kriging">The model, the mean and the transform.</param>
    /// <param name="samples">The measurements that every realisation honours.</param>
    /// <param name="x">The places' x coordinates, in the samples' CRS.</param>
    /// <param name="y">Their y coordinates.</param>
    /// <param name="realisations">How many fields to make.</param>
    /// <param name="seed">One seed gives the same realisations, on any number of cores.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A setting does not suit simulation or these samples.</exception>
    public static SimulationResult<double[]> Simulate(
        this Kriging kriging,
        Samples samples,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        int realisations,
        int seed,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        InputException.Unless(x.Length == y.Length && x.Length > 0, "Give one place or more, each with an x and a y.");
        using var run = new LibraryRun(progress, cancellationToken);
        var (simulation, input) = Prepare(kriging, samples, realisations, seed, run.Context);
        CheckMemory(simulation, x.Length, x.Length, run.Context);
        var targets = new Targets(x.ToArray(), y.ToArray());
        samples.Space.CheckPlaces(x, y);
        if (Placement.AreFarApart(samples, targets.X, targets.Y))
        {
            run.Context.Warn("Every place is far outside the samples' extent. Check that both are in one CRS.");
        }

        var prepared = new SimulationRun(simulation, input, targets, null, "place", "without a location", run.Context);
        return Realise(prepared, values => values, run);
    }

    /// <summary>Simulates the field at the centre of each cell.</summary>
    /// <param name="kriging">The model, the mean and the transform.</param>
    /// <param name="samples">The measurements that every realisation honours.</param>
    /// <param name="grid">The cells, in the samples' CRS. If it has none, the result has theirs.</param>
    /// <param name="realisations">How many fields to make.</param>
    /// <param name="seed">One seed gives the same realisations, on any number of cores.</param>
    /// <param name="mask">A polygon or several. A cell whose centre lies outside them is nodata.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A setting does not suit simulation, or the CRSs differ.</exception>
    public static SimulationResult<Raster> SimulateGrid(
        this Kriging kriging,
        Samples samples,
        GridDefinition grid,
        int realisations,
        int seed,
        Geometry? mask = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(grid);
        using var run = new LibraryRun(progress, cancellationToken);
        var (simulation, input) = Prepare(kriging, samples, realisations, seed, run.Context);
        var (layout, kept) = MemoryInputs.Cells(grid, mask, input, run.Context);
        long cells = grid.Columns * grid.Rows;
        CheckMemory(simulation, cells, kept?.Count ?? cells, run.Context);
        var targets = SimulateGridJob.Centres(layout, kept, null);
        var lattice = new Lattice(grid.Columns, grid.Rows, grid.CellWidth, grid.CellHeight);
        var prepared = new SimulationRun(simulation, input, targets, lattice, "cell", "outside the mask", run.Context);
        var located = new GridDefinition(layout);
        return Realise(prepared, values => new Raster(located, values), run);
    }

    private static (Simulation Simulation, LoadedSamples Input) Prepare(
        Kriging kriging,
        Samples samples,
        int realisations,
        int seed,
        JobContext context
    )
    {
        ArgumentNullException.ThrowIfNull(kriging);
        ArgumentNullException.ThrowIfNull(samples);
        InputException.Unless(
            kriging is { Covariables.Count: 0, Block: null, NonNegativeWeights: false },
            "Simulation is of one variable at points, with free weights. Leave out Covariables, Block and "
                + "NonNegativeWeights; a quantity that is known everywhere can be one of the Drifts."
        );
        InputException.Unless(
            kriging.Window is { MinNeighbours: 1, Sectors: null, Smooth: false },
            "The window of a simulation takes only MaxNeighbours, Radius and MaxGap. If the kriging comes from a "
                + "surface, give it a new Window."
        );
        var simulation = new Simulation(kriging, realisations, seed);
        SimulationRules.Check(simulation, hasSamples: true);
        var bound = NamedInputs.Bind(kriging, samples).Samples;
        context.Warn(bound.Warnings);
        return (simulation, MemoryInputs.Load(bound));
    }

    private static void CheckMemory(Simulation simulation, double targets, double nodes, JobContext context) =>
        SimulationMemory.Check(simulation, targets, nodes, targets * simulation.Count, context.Workers, _ =>
            "Ask for fewer places or realisations."
        );

    private static SimulationResult<TField> Realise<TField>(
        SimulationRun prepared,
        Func<double[], TField> field,
        LibraryRun run
    )
    {
        var fields = new TField[prepared.Simulation.Count];
        prepared.Realise((number, values) => fields[number] = field(prepared.ByTarget(values)));
        return new(fields, prepared.Simulation.Method, run.Warnings);
    }
}
