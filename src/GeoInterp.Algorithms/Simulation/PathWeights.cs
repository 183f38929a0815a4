using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The kriging weights and the standard deviation of each node along a <see cref="SimulationPath"/>, which all
/// realisations share. The kriging is simple with a mean of 0, or ordinary under a model with no sill. Immutable.
/// </summary>
internal sealed class PathWeights
{
    private const int RunLength = 1 << 10;

    private readonly Run[] _runs;

    public PathWeights(
        SimulationPath path,
        Samples samples,
        VariogramModel model,
        Workers workers,
        Action<double>? progress
    )
    {
        var kriging = new KrigingSettings
        {
            Model = model,
            Mean = model.HasSill ? 0 : null,
            Window = new() { MaxNeighbours = Window.All },
        };
        var points = samples.WithErrors(model.Error).FollowedBy(path.Nodes, path.Order);
        var interpolant = new Interpolant(points, new LinearKrigingStep(kriging));
        var count = path.Order.Length;
        var done = 0;
        _runs = new Run[(count + RunLength - 1) / RunLength];
        workers.ForEach(
            _runs.Length,
            () => new Weigher(path, interpolant, kriging, workers),
            (weigher, run) =>
            {
                _runs[run] = weigher.Weigh(run * RunLength, Math.Min(RunLength, count - (run * RunLength)));
                progress?.Invoke((double)Interlocked.Increment(ref done) / _runs.Length);
            }
        );
    }

    public static long BytesPerNode(int neighbours) =>
        (neighbours * (long)(sizeof(int) + sizeof(float))) + sizeof(double);

    public double Deviation(int rank) => _runs[rank / RunLength].Deviations[rank % RunLength];

    /// <summary>A node's estimate, from the values of the samples and then of the nodes by rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Estimate(int rank, double[] known)
    {
        var run = _runs[rank / RunLength];
        var node = rank % RunLength;
        var members = run.Rows.Members(node);
        var weights = run.Rows.Weights(node);
        var even = 0.0;
        var odd = 0.0;
        var i = 1;
        for (; i < members.Length; i += 2)
        {
            even += weights[i - 1] * known[members[i - 1]];
            odd += weights[i] * known[members[i]];
        }

        return even + odd + (i == members.Length ? weights[^1] * known[members[^1]] : 0);
    }

    private sealed record Run(WeightRows Rows, double[] Deviations);

    /// <summary>Kriges a run of nodes, for their weights. Per-thread scratch.</summary>
    private sealed class Weigher
    {
        private readonly SimulationPath _path;
        private readonly Samples _points;
        private readonly double _sill;
        private readonly Predictor _predictor;
        private int _firstRank;

        public Weigher(SimulationPath path, Interpolant interpolant, KrigingSettings kriging, Workers workers)
        {
            var data = new KrigingData(interpolant, kriging)
            {
                OwnSearch = sets => path.NewSearch(sets, () => _firstRank),
            };
            _path = path;
            _points = interpolant.Samples;
            _sill = kriging.Model.Sill;
            _predictor = new(interpolant, workers.Cancellation, data.NewSolver(interpolant));
        }

        [MethodImpl(Lanes.Hot)]
        public Run Weigh(int firstRank, int count)
        {
            var batch = _predictor.Batch;
            var run = new Run(new(count, _path.Size), new double[count]);
            _firstRank = firstRank;
            batch.Count = 0;
            batch.Weights = run.Rows;
            for (var i = 0; i < count; i++)
            {
                var node = _path.Samples.Count + firstRank + i;
                batch.Add(i, _points.X[node], _points.Y[node], _points.ZOf(node));
            }

            _predictor.Run();
            InputException.Unless(
                Array.IndexOf(batch.Outcomes, Outcome.Failed, 0, count) < 0,
                "The model is too smooth to simulate at places so near each other. Add a small nugget, or lower "
                    + $"{Setting.MaxNeighbours}."
            );
            for (var i = 0; i < count; i++)
            {
                run.Deviations[i] = Math.Sqrt(batch.Outcomes[i].HasEstimate() ? batch.Variances[i] : _sill);
            }

            return run;
        }
    }
}
