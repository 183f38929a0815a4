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
    /// <summary>The direction's angle above the horizontal, where the samples have a height.</summary>
    public double? Dip { get; init; }

    /// <summary>The time between the pairs' samples, where they have a time.</summary>
    public double? Time { get; init; }

    public double Ground => Dip is { } dip ? Distance * double.CosPi(dip / 180) : Distance;

    public double Third => Dip is { } dip ? Distance * double.SinPi(dip / 180) : Time ?? 0;

    public double Expected(VariogramModel model) =>
        model.MeanGamma([Ground], Azimuth, (Dip ?? Time) is null ? null : [Third])[0];

    public static LagPoint Of(in BinSums sums, Estimator estimator, double? azimuth, double share)
    {
        var count = sums.Pairs;
        var mean = sums.Terms / sums.Pairs;
        var squares = Math.Max(0, sums.SquaredTerms - (mean * sums.Terms));
        var error = count < 2 ? double.NaN : Math.Sqrt(squares / (count - 1) / count);
        if (estimator == Estimator.Robust)
        {
            // Cressie and Hawkins's correction for bias.
            var factor = 0.5 / (0.457 + (0.494 / count));
            error = 4 * factor * Math.Pow(mean, 3) * error;
            mean = factor * Math.Pow(mean, 4);
        }

        return new(sums.Distances / count, (long)count, mean, error, azimuth, share);
    }
}

/// <summary>Half the mean squared difference by lag and direction. Lags without pairs are left out.</summary>
internal sealed record ExperimentalVariogram(LagSettings Settings, LagGrid Grid, IReadOnlyList<LagPoint> Points)
{
    /// <summary>The curves that the points belong to. There are none without a third coordinate.</summary>
    public IReadOnlyList<PairSelection> Selections { get; private init; } = [];

    /// <summary>The number of lags without pairs. With a third coordinate gaps are usual, and none count.</summary>
    public int EmptyLags =>
        Selections.Count > 0 ? 0 : (Grid.Count * Math.Max(1, Settings.Azimuths.Count)) - Points.Count;

    public LagPoint[] PointsOf(PairSelection curve) =>
        [.. Points.Where(point => (point.Azimuth, point.Dip, point.Time) == (curve.Azimuth, curve.Dip, curve.Time))];

    /// <summary>The variogram or, given a second value for each sample, the cross-variogram.</summary>
    public static ExperimentalVariogram Of(
        Samples samples,
        LagSettings settings,
        Workers workers,
        double[]? second = null
    )
    {
        settings.Check();
        InputException.Unless(samples.Count > 1, "A variogram needs samples at two places or more, and there is one.");
        var calculator = new LagCalculator(samples, second, settings, workers);
        if (samples.Z is null)
        {
            var grid = settings.GridFor(samples);
            return new(settings, grid, [.. calculator.Compute(grid, null)]);
        }

        CheckSpread(samples);
        var selections = PairSelection.All(samples, settings);
        var points = selections.SelectMany(selection => calculator.Compute(selection.Grid, selection));
        return new(settings, selections[0].Grid, [.. points]) { Selections = selections };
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
        var part = ((0.95 * sill) - below.Gamma) / (above.Gamma - below.Gamma);
        return (sill, double.Lerp(below.Distance, above.Distance, part));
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
}
