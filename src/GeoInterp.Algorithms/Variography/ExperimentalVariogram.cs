namespace GeoInterp.Algorithms;

/// <summary>One lag. <paramref name="Share"/> is the part of the samples that it was computed from.</summary>
internal sealed record LagPoint(
    double Distance,
    long Pairs,
    double Gamma,
    double StandardError,
    double? Azimuth,
    double Share = 1
)
{
    /// <summary>With a height, the direction's angle above the horizontal.</summary>
    public double? Dip { get; init; }

    /// <summary>With a time, that between the pairs' samples.</summary>
    public double? Time { get; init; }

    public double Ground => Dip is { } dip ? Distance * double.CosPi(dip / 180) : Distance;

    public double Third => Dip is { } dip ? Distance * double.SinPi(dip / 180) : Time ?? 0;

    public double Expected(VariogramModel model) =>
        model.MeanGamma([Ground], Azimuth, (Dip ?? Time) is null ? null : [Third])[0];

    public static LagPoint Of(in BinSums sums, Estimator estimator, double? azimuth, double share)
    {
        var count = sums.Pairs;
        var mean = sums.Terms / sums.Pairs;
        var error =
            count < 2
                ? double.NaN
                : Math.Sqrt(Math.Max(0, sums.SquaredTerms - (mean * sums.Terms)) / (count - 1) / count);
        if (estimator == Estimator.Robust)
        {
            var factor = 0.5 / (0.457 + (0.494 / count));
            (mean, error) = (factor * Math.Pow(mean, 4), 4 * factor * Math.Pow(mean, 3) * error);
        }

        return new(sums.Distances / count, (long)count, mean, error, azimuth, share);
    }
}

/// <summary>Half the mean squared difference by lag and direction. Lags without pairs are left out.</summary>
internal sealed record ExperimentalVariogram(LagSettings Settings, LagGrid Grid, IReadOnlyList<LagPoint> Points)
{
    private const int PilotSamples = 2000;

    /// <summary>With a third coordinate, the curves that the points belong to.</summary>
    public IReadOnlyList<PairSelection> Cuts { get; private init; } = [];

    /// <summary>Sites lie on no grid and holes far apart, so with a third coordinate none count as missing.</summary>
    public int EmptyLags => Cuts.Count > 0 ? 0 : (Grid.Count * Math.Max(1, Settings.Azimuths.Count)) - Points.Count;

    public LagPoint[] PointsOf(PairSelection cut) =>
        [.. Points.Where(point => (point.Azimuth, point.Dip, point.Time) == (cut.Azimuth, cut.Dip, cut.Time))];

    /// <summary>With <paramref name="second"/>, a value for each sample, it is the cross-variogram.</summary>
    public static ExperimentalVariogram Of(
        Samples samples,
        LagSettings settings,
        Workers workers,
        double[]? second = null
    )
    {
        settings.Check();
        InputException.Unless(samples.Count > 1, "A variogram needs samples at two places or more, and there is one.");
        if (samples.Z is null)
        {
            var grid = settings.GridFor(samples);
            return new(settings, grid, [.. Compute(samples, settings, grid, null, second, workers)]);
        }

        CheckSpread(samples);
        var cuts = PairSelection.All(samples, settings);
        var points =
            from cut in cuts
            from point in Compute(samples, settings with { Azimuths = [] }, cut.Grid, cut, second, workers)
            select point with
            {
                Azimuth = cut.Azimuth,
                Dip = cut.Dip,
                Time = cut.Time,
            };
        return new(settings, cuts[0].Grid, [.. points]) { Cuts = cuts };
    }

    /// <summary>Refuses samples that do not differ both on the ground and along their third axis.</summary>
    public static void CheckSpread(Samples samples)
    {
        var axis = samples.Space.HasHeight ? $"{Setting.Z}" : $"{Setting.Time}";
        InputException.Unless(
            samples.Z is null || samples.ThirdSpan > 0,
            $"Every sample has the same {axis}, so nothing can be learned along it. Leave it out, or give a whole "
                + $"{Setting.Model}."
        );
        InputException.Unless(
            samples.Z is null || samples.Diameter > 0,
            $"The samples differ only in {axis}. For one borehole or station use the series command, or give a whole "
                + $"{Setting.Model}."
        );
    }

    private static IEnumerable<LagPoint> Compute(
        Samples samples,
        LagSettings settings,
        LagGrid grid,
        PairSelection? cut,
        double[]? second,
        Workers workers
    )
    {
        var directions =
            settings.Azimuths.Count == 0 ? [null] : settings.Azimuths.Select(azimuth => (double?)azimuth).ToArray();
        var halvings = Halvings(samples, settings, grid, cut, workers);
        var points = new LagPoint?[directions.Length * grid.Count];
        foreach (var level in halvings.Distinct())
        {
            var pairs = PairsOf(samples, second, settings, samples.Count >> level, cut);
            var reach = grid with { Cutoff = grid.UpperEdge(Array.LastIndexOf(halvings, level)) };
            for (var direction = 0; direction < directions.Length; direction++)
            {
                var sums = directions[direction] is { } azimuth
                    ? pairs.Sum(settings.Along(reach, azimuth), workers)
                    : pairs.Sum(reach, workers);
                for (var lag = 0; lag < grid.Count; lag++)
                {
                    if (halvings[lag] == level && sums[lag].Pairs > 0)
                    {
                        points[(direction * grid.Count) + lag] = LagPoint.Of(
                            sums[lag],
                            settings.Estimator,
                            directions[direction],
                            Math.ScaleB(1, -level)
                        );
                    }
                }
            }
        }

        return points.OfType<LagPoint>();
    }

    /// <summary>The pairs of a random part of the samples, or of them all.</summary>
    public static PairSums PairsOf(
        Samples samples,
        double[]? second,
        LagSettings settings,
        int count,
        PairSelection? cut
    )
    {
        if (count >= samples.Count)
        {
            return new PairSums(samples, second, settings.Estimator, cut);
        }

        var chosen = Seeded.Choose(settings.Seed, samples.Count, count);
        return new PairSums(
            samples.Subset(chosen),
            second is null ? null : Array.ConvertAll(chosen, i => second[i]),
            settings.Estimator,
            cut
        );
    }

    /// <summary>
    /// What the lags of a direction show with no model: the sill is the mean of the farthest third, and the range is
    /// where they first reach 95% of it.
    /// </summary>
    public (double Sill, double Range) Plateau(double? azimuth)
    {
        var points = Points.Where(point => point.Azimuth == azimuth && point.Third == 0).ToArray();
        if (points.Length < 3)
        {
            return (double.NaN, double.NaN);
        }

        var far = points[(2 * points.Length / 3)..];
        var sill = far.Sum(point => point.Gamma * point.Pairs) / far.Sum(point => point.Pairs);
        var first = Array.FindIndex(points, point => point.Gamma * sill >= 0.95 * sill * sill);
        if (first <= 0)
        {
            return (sill, points[0].Distance);
        }

        var below = points[first - 1];
        var above = points[first];
        return (
            sill,
            double.Lerp(below.Distance, above.Distance, ((0.95 * sill) - below.Gamma) / (above.Gamma - below.Gamma))
        );
    }

    /// <summary>
    /// The misfit in standard errors, squared, per degree of freedom. NaN with too few lags. <paramref name="error"/>
    /// is the mean of the samples' own error variances.
    /// </summary>
    public double ReducedChiSquare(VariogramModel model, int freeParameters, double error = 0)
    {
        var squares = Points
            .Where(point => point.StandardError > 0)
            .Select(point => Math.Pow((point.Gamma - error - point.Expected(model)) / point.StandardError, 2))
            .ToArray();
        return squares.Length > freeParameters ? squares.Sum() / (squares.Length - freeParameters) : double.NaN;
    }

    /// <summary>For each lag, how often the samples must be halved to keep its pairs within the cap.</summary>
    private static int[] Halvings(
        Samples samples,
        LagSettings settings,
        LagGrid grid,
        PairSelection? cut,
        Workers workers
    )
    {
        var halvings = new int[grid.Count];
        if (0.5 * samples.Count * samples.Count <= settings.MaxPairs)
        {
            return halvings;
        }

        // A pilot must see some tens of pairs in a lag that is at the cap.
        var size = (int)
            Math.Min(samples.Count, Math.Max(PilotSamples, samples.Count * Math.Sqrt(50.0 / settings.MaxPairs)));
        var pilot = PairsOf(samples, null, settings, size, cut).Sum(grid, workers);
        for (var lag = 0; lag < grid.Count; lag++)
        {
            var pairs = pilot[lag].Pairs * samples.Count / size * samples.Count / size;
            var needed = pairs <= settings.MaxPairs ? 0 : (int)Math.Ceiling(Math.Log(pairs / settings.MaxPairs, 4));

            // Pairs are visited up to the farthest lag of a level, so a far lag may not have more samples than a near.
            halvings[lag] = Math.Max(needed, lag > 0 ? halvings[lag - 1] : 0);
        }

        return halvings;
    }
}
