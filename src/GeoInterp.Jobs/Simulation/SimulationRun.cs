using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>
/// A simulation whose model is fitted and whose weights are computed, and what became of its targets.
/// </summary>
internal sealed class SimulationRun
{
    /// <summary>The window that a fit is validated and stabilised with.</summary>
    private const int FittingNeighbours = 32;

    private readonly JobContext _context;

    /// <summary>
    /// <paramref name="noun"/> names a target, and <paramref name="skipped"/> says why one has no place.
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
        Fitted = input.IsNone
            ? null
            : FittedMethod.Of(
                method with
                {
                    Window = window with { MaxNeighbours = FittingNeighbours },
                },
                input,
                context
            );
        window = window with { Speed = window.Speed ?? (window.MaxGap is null ? null : Fitted?.Method.Window.Speed) };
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
        if (
            Simulator.Window is not null
            && SequentialGaussian.LeastNugget(model, input.Samples) is var least
            && least > Math.Max(model.Nugget, 1e-6 * model.Sill)
        )
        {
            context.Warn(
                "The model is too smooth for sequential simulation, so the realisations have a nugget of "
                    + $"{Text.Short(least, 3)}. A matern model with a smoothness of up to 3 needs none."
            );
        }
    }

    public Simulation Simulation { get; }

    public LoadedSamples Input { get; }

    /// <summary>Null with no samples.</summary>
    public FittedMethod? Fitted { get; }

    public Simulator Simulator { get; }

    public Nodes Nodes => Simulator.Nodes;

    /// <summary>Its range is that of all the realisations, once they are made.</summary>
    public EstimateAccount Targets { get; }

    public bool IsConditional => !Input.IsNone && !Simulation.IsUnconditional;

    /// <summary>The options that make the same realisations again, less the places.</summary>
    public string Options => OptionText.Join(MethodOptions, ModelOptions, WindowOptions, DrawOptions);

    public string MethodOptions => OptionText.Method(Simulation.Method);

    public string? ModelOptions => OptionText.Model(Simulation.Method);

    /// <summary>Null for circulant embedding, which has no window.</summary>
    public string? WindowOptions =>
        OptionText.Window(Simulation.Method with { Window = Simulator.Window ?? Simulation.Method.Window });

    public string DrawOptions =>
        OptionText.Join(
            $"{Setting.Realisations} {Simulation.Count} {Setting.Seed} {Simulation.Seed}",
            Simulation.IsUnconditional && !Input.IsNone ? $"{Setting.Unconditional}" : null
        );

    /// <summary>
    /// Makes the realisations, and returns the nodes' summaries if they are <paramref name="wanted"/>. No value may
    /// exceed <paramref name="largest"/>.
    /// </summary>
    public double[][] Realise(Action<int, double[]> take, bool wanted = true, double largest = double.MaxValue) =>
        _context.Stage("simulate", () =>
        {
            var summarised = wanted
                ? Simulation
                : Simulation with
                {
                    IsSummarised = false,
                    Outputs = Algorithms.DistributionOutputs.None,
                };
            var summaries = new EnsembleStatistics(summarised, Nodes.Count, SimulationMemory.RoomForQuantiles).Run(
                Simulator.NewRealiser,
                (realisation, values) =>
                {
                    Account(values, largest);
                    take(realisation, values);
                },
                _context.Workers,
                share => _context.Progress("simulate", share)
            );
            _context.Warn(Doubts());
            return summaries;
        });

    /// <summary>The values of the nodes by target, with NaN where there is none.</summary>
    public double[] ByTarget(double[] values) =>
        Array.ConvertAll(Nodes.OfTarget, node => node < 0 ? double.NaN : values[node]);

    private void Account(double[] values, double largest)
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

    private IEnumerable<string> Doubts()
    {
        if (Simulation.Method.Indicators is null && !Input.IsNone && Targets.Min < 0 && Input.Samples.Values.Min() >= 0)
        {
            yield return $"No sample is negative, and the realisations go down to {Text.Short(Targets.Min)}. "
                + $"{Setting.Transform} normal-score keeps them to the samples' histogram.";
        }
    }
}
