namespace GeoInterp.Jobs;

/// <summary>A simulation whose model is fitted and whose weights are computed.</summary>
internal sealed class SimulationRun
{
    /// <summary>The window that a fit is validated and stabilised with.</summary>
    private const int FittingNeighbours = 32;

    private readonly JobContext _context;

    /// <summary>
    /// Messages call a target <paramref name="noun"/>, and one with no place <paramref name="skipped"/>.
    /// </summary>
    public SimulationRun(
        Simulation simulation,
        LoadedSamples input,
        Targets targets,
        Lattice? lattice,
        string noun,
        string skipped,
        JobContext context
    )
    {
        var method = simulation.Method;
        var window = simulation.Method.Window;
        SimulationRules.Check(simulation, !input.IsNone);
        var forFitting = method with { Window = window with { MaxNeighbours = FittingNeighbours } };
        Fitted = input.IsNone ? null : FittedMethod.Of(forFitting, input, context);
        if (window is { Speed: null, MaxGap: not null })
        {
            window = window with { Speed = Fitted?.Method.Window.Speed };
        }

        Simulation = simulation with { Method = (Fitted?.Method as Kriging ?? method) with { Window = window } };
        Input = input;
        _context = context;
        SimulationRules.Check(Simulation, !input.IsNone);
        context.Warn(SimulationRules.Warnings(Simulation));

        var nodes = new Nodes(targets, lattice, Simulation.Method.Linear, input.Samples, context.Workers.Cancellation);
        Targets = new(DataSpan.Of(input, method), targets.X.Length, noun, skipped, method);
        Targets.Add(Targets.Count(nodes.Outcomes));
        InputException.Unless(
            nodes.Count > 0,
            $"No {noun} can be simulated: {Text.List(Targets.Reasons)}. Check their coordinates and the CRS."
        );
        SimulationRules.CheckWork(window, simulation.IsUnconditional ? 0 : input.Samples.Count, nodes.Count);
        Simulator = context.Stage("weigh", () =>
            new Simulator(Simulation, input.Samples, nodes, context.Workers, share => context.Progress("weigh", share))
        );
        var model = Simulation.Method.Model;
        var least = Simulator.Window is null ? 0 : SequentialGaussian.LeastNugget(model, input.Samples);
        if (least > Math.Max(model.Nugget, 1e-6 * model.Sill))
        {
            context.Warn(
                "The model is too smooth for sequential simulation, so the realisations have a nugget of "
                    + $"{Text.Short(least, 3)}. A matern model with a smoothness of up to 3 needs none."
            );
        }
    }

    public Simulation Simulation { get; }

    public LoadedSamples Input { get; }

    /// <summary>The method as it was fitted to the samples. It is null if there are none.</summary>
    public FittedMethod? Fitted { get; }

    public Simulator Simulator { get; }

    public Nodes Nodes => Simulator.Nodes;

    /// <summary>What became of the targets. Its range is that of the realisations made so far.</summary>
    public EstimateAccount Targets { get; }

    public bool IsConditional => !Input.IsNone && !Simulation.IsUnconditional;

    /// <summary>The options that make the same realisations again, less the places.</summary>
    public string Options => OptionText.Join(MethodOptions, ModelOptions, WindowOptions, DrawOptions);

    public string MethodOptions => OptionText.Method(Simulation.Method);

    public string? ModelOptions => OptionText.Model(Simulation.Method);

    /// <summary>The options of the window. It is null for circulant embedding, which has none.</summary>
    public string? WindowOptions =>
        OptionText.Window(Simulation.Method with { Window = Simulator.Window ?? Simulation.Method.Window });

    public string DrawOptions =>
        OptionText.Join(
            $"{Setting.Realisations} {Simulation.Count} {Setting.Seed} {Simulation.Seed}",
            Simulation.IsUnconditional && !Input.IsNone ? $"{Setting.Unconditional}" : null
        );

    /// <summary>
    /// Makes the realisations, gives each to <paramref name="take"/>, and returns any summaries of the nodes. No value
    /// may exceed <paramref name="largest"/>.
    /// </summary>
    public double[][] Realise(Action<int, double[]> take, bool summarises = true, double largest = double.MaxValue)
    {
        var outputs = Algorithms.DistributionOutputs.None;
        var simulation = summarises ? Simulation : Simulation with { IsSummarised = false, Outputs = outputs };
        var ensemble = new EnsembleStatistics(simulation, Nodes.Count, SimulationMemory.RoomForQuantiles);
        var summaries = _context.Stage("simulate", () =>
            ensemble.Run(Simulator.NewRealiser, Take, _context.Workers, share => _context.Progress("simulate", share))
        );
        WarnOfNegativeValues();
        return summaries;

        void Take(int realisation, double[] values)
        {
            RecordRange(values, largest);
            take(realisation, values);
        }
    }

    /// <summary>The values of the nodes by target, with NaN where there is none.</summary>
    public double[] ByTarget(double[] values) =>
        Array.ConvertAll(Nodes.OfTarget, node => node < 0 ? double.NaN : values[node]);

    private void RecordRange(double[] values, double largest)
    {
        var (min, max) = BoundingBox.Range(values);
        InputException.Unless(
            Math.Max(-min, max) <= largest && double.IsFinite(values[0]),
            $"A realisation reaches {Text.Short(Math.Max(-min, max))}, which cannot be stored. "
                + (
                    Simulation.Method.Transform == Transform.None
                        ? $"Check {Setting.Mean} and {Setting.Model}, or give {Setting.Type} float64."
                        : $"{Setting.Mean} and {Setting.Model} must describe the transformed values."
                )
        );
        Targets.Add(new Tally([], min, max, 0, 0, 0, 0));
    }

    private void WarnOfNegativeValues()
    {
        if (Simulation.Method.Indicators is null && !Input.IsNone && Targets.Min < 0 && Input.Samples.Values.Min() >= 0)
        {
            _context.Warn(
                $"No sample is negative, and the realisations go down to {Text.Short(Targets.Min)}. "
                    + $"{Setting.Transform} normal-score keeps them to the samples' histogram."
            );
        }
    }
}
