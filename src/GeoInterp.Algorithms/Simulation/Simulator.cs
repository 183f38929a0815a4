namespace GeoInterp.Algorithms;

/// <summary>A simulation whose weights or spectrum are computed. Immutable.</summary>
internal sealed class Simulator
{
    private readonly long _seed;
    private readonly Func<Realiser> _newRealiser;
    private readonly Anamorphosis? _anamorphosis;
    private readonly ValueBounds? _bounds;
    private readonly (int Node, double Value)[] _honoured;

    /// <summary>Prepares a simulation whose method is fitted.</summary>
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
        var isConditional = !simulation.IsUnconditional && samples.Count > 0;
        var given = isConditional ? samples : new Samples(nodes.Places.Space, [], [], [], []);
        var window = Simulation.WindowFor(simulation.Method, samples.Count > 0 ? samples : nodes.Places, nodes.Count);
        var indicators = kriging.Indicators;
        _seed = simulation.Seed;
        _bounds = kriging.Bounds;
        Nodes = nodes;
        Window = window;
        _honoured =
        [
            .. from pair in nodes.On(given)
            where IsExact(pair.Sample)
            select (pair.Node, ClassOrValue(given.Values[pair.Sample])),
        ];
        _anamorphosis = kriging.Transform == Transform.None ? null : kriging.Transformation.For(samples);
        if (indicators is not null)
        {
            var windowed = kriging with { Window = window };
            _newRealiser = new SequentialIndicator(windowed, indicators, Path(given), workers, progress).NewRealiser;
        }
        else if (
            !isConditional
            && kriging.Window is { IsSized: false, Ellipse: null }
            && CirculantEmbedding.Try(kriging.Linear, given, nodes, workers) is { } circulant
        )
        {
            _newRealiser = circulant.NewRealiser;
            Window = null;
        }
        else
        {
            var gaussian = isConditional ? new LocalAnamorphosis(kriging.Transformation, given).Transformed : given;
            var windowed = kriging.Linear with { Window = window };
            _newRealiser = new SequentialGaussian(windowed, Path(gaussian), workers, progress).NewRealiser;
        }

        SimulationPath Path(Samples known) =>
            new(known, nodes.Places, _honoured.Select(one => one.Node), window, workers);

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

    /// <summary>The window of sequential simulation. Null for circulant embedding.</summary>
    public Window? Window { get; }

    /// <summary>Fills the nodes' values for a realisation's number, from 0. Per-thread scratch.</summary>
    public Action<int, double[]> NewRealiser()
    {
        var realise = _newRealiser();
        return (realisation, values) =>
        {
            realise(new(_seed, realisation), values);
            if (_anamorphosis is not null)
            {
                for (var node = 0; node < values.Length; node++)
                {
                    values[node] = _anamorphosis.Back(values[node]);
                }
            }

            Array.ForEach(_honoured, sample => values[sample.Node] = sample.Value);
            if (_bounds is not null)
            {
                for (var node = 0; node < values.Length; node++)
                {
                    values[node] = _bounds.Clamp(values[node]);
                }
            }
        };
    }
}
