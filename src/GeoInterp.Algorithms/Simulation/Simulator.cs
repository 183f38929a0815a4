namespace GeoInterp.Algorithms;

/// <summary>A simulation whose weights or spectrum are computed. Immutable.</summary>
internal sealed class Simulator
{
    private readonly long _seed;
    private readonly Func<Realiser> _field;
    private readonly Anamorphosis? _curve;
    private readonly (int Node, double Value)[] _honoured;

    /// <summary>The simulation's method must be settled.</summary>
    public Simulator(
        Simulation simulation,
        Samples samples,
        Nodes nodes,
        Workers workers,
        Action<double>? progress = null
    )
    {
        var kriging = simulation.Method;
        kriging.Model.CheckSuits(nodes.Places.Space);
        var given =
            simulation.IsUnconditional || samples.Count == 0
                ? new Samples(nodes.Places.Space, [], [], [], [])
                : samples;
        var window = Simulation.WindowFor(simulation.Method, samples.Count > 0 ? samples : nodes.Places, nodes.Count);
        var indicators = kriging.Indicators;
        _seed = simulation.Seed;
        Nodes = nodes;
        Window = window;
        _honoured =
        [
            .. from pair in nodes.On(given)
            where IsExact(pair.Sample)
            select (pair.Node, ClassOrValue(given.Values[pair.Sample])),
        ];
        _curve = kriging.Transform == Transform.None ? null : kriging.Transformation.For(samples);
        var settled = _honoured.Select(sample => sample.Node);
        if (indicators is not null)
        {
            _field = new SequentialIndicator(
                kriging with
                {
                    Window = window,
                },
                indicators,
                given,
                nodes.Places,
                settled,
                workers,
                progress
            ).NewRealiser;
        }
        else if (
            given.Count == 0
            && kriging.Window is { IsSized: false, Ellipse: null }
            && CirculantEmbedding.Try(kriging.Linear, given, nodes, workers) is { } circulant
        )
        {
            _field = circulant.NewRealiser;
            Window = null;
        }
        else
        {
            var latent = given.Count == 0 ? given : new LocalAnamorphosis(kriging.Transformation, given).Transformed;
            _field = new SequentialGaussian(
                kriging.Linear with
                {
                    Window = window,
                },
                latent,
                nodes.Places,
                settled,
                workers,
                progress
            ).NewRealiser;
        }

        // Several categories at one place leave a node there to chance.
        bool IsExact(int sample) =>
            given.ErrorOf(sample, (indicators?.ModelsOf(0)?.Model ?? kriging.Model).Error) == 0
            && (indicators?.Categories is null || (given.Measurements?.CountAt(sample) ?? 1) == 1);

        double ClassOrValue(double value) =>
            indicators is null ? value
            : indicators.Categories is null ? indicators.Thresholds.Count(threshold => value > threshold)
            : value + 1;
    }

    public Nodes Nodes { get; }

    /// <summary>That of sequential simulation. Null for circulant embedding.</summary>
    public Window? Window { get; }

    /// <summary>Fills the nodes' values for a realisation's number, from 0. Per-thread scratch.</summary>
    public Action<int, double[]> NewRealiser()
    {
        var field = _field();
        return (realisation, values) =>
        {
            field(new(_seed, realisation), values);
            for (var node = 0; _curve is not null && node < values.Length; node++)
            {
                values[node] = _curve.Back(values[node]);
            }

            Array.ForEach(_honoured, sample => values[sample.Node] = sample.Value);
        };
    }
}
