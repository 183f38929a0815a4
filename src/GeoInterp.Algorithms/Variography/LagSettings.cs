namespace GeoInterp.Algorithms;

internal enum Estimator
{
    Classical,
    Robust,
}

/// <summary>How an experimental variogram groups pairs. What is left out follows from the samples.</summary>
internal sealed record LagSettings
{
    public const int MaxLags = 10_000;
    public const long DefaultMaxPairs = 100_000_000;
    private const int DefaultLags = 15;

    public double? LagSize { get; init; }

    public int? Lags { get; init; }

    public double? Cutoff { get; init; }

    /// <summary>Halves the first lag, so that the others are centred on multiples of the lag size.</summary>
    public bool HalfFirstLag { get; init; }

    /// <summary>Directions in degrees clockwise from north. With none, all directions are pooled.</summary>
    public IReadOnlyList<double> Azimuths { get; init; } = [];

    /// <summary>The direction of each curve: the azimuths, or one null for all directions together.</summary>
    public double?[] Directions => Azimuths.Count == 0 ? [null] : [.. Azimuths.Cast<double?>()];

    public double? Tolerance { get; init; }

    public double? Bandwidth { get; init; }

    /// <summary>With a height, directions in degrees above the horizontal.</summary>
    public IReadOnlyList<double> Dips { get; init; } = [];

    public double? DipTolerance { get; init; }

    public double? DipBandwidth { get; init; }

    public double? TimeLagSize { get; init; }

    /// <summary>The number of time lags after that of no time.</summary>
    public int? TimeLags { get; init; }

    public Estimator Estimator { get; init; }

    /// <summary>A lag that would hold more pairs is computed from a random part of the samples.</summary>
    public long MaxPairs { get; init; } = DefaultMaxPairs;

    public int Seed { get; init; } = Seeded.DefaultSeed;

    public void Check()
    {
        InputException.Unless(LagSize is null or > 0, $"{Setting.LagSize} must be above 0.");
        InputException.Unless(Cutoff is null or > 0, $"{Setting.Cutoff} must be above 0.");
        InputException.Unless(
            Lags is null or (> 0 and <= MaxLags),
            $"{Setting.Lags} must be from 1 to {MaxLags}. 15 is usual."
        );
        InputException.Unless(
            LagSize is null || Lags is null || Cutoff is null,
            $"Give at most two of {Setting.LagSize}, {Setting.Lags} and {Setting.Cutoff}: the third follows from them."
        );
        InputException.Unless(
            Azimuths.Count > 0 || (Tolerance is null && Bandwidth is null),
            $"{Setting.Tolerance} and {Setting.Bandwidth} describe a direction. Give {Setting.Azimuth} too."
        );
        CheckAngle(Tolerance, Setting.Tolerance);
        InputException.Unless(Bandwidth is null or > 0, $"{Setting.Bandwidth} must be above 0.");
        InputException.Unless(Dips.All(dip => Math.Abs(dip) <= 90), $"{Setting.Dip} must be from -90 to 90 degrees.");
        CheckAngle(DipTolerance, Setting.DipTolerance);
        InputException.Unless(DipBandwidth is null or > 0, $"{Setting.DipBandwidth} must be above 0.");
        InputException.Unless(TimeLagSize is null or > 0, $"{Setting.TimeLagSize} must be above 0.");
        InputException.Unless(TimeLags is null or (>= 0 and <= 1000), $"{Setting.TimeLags} must be from 0 to 1000.");
        InputException.Unless(MaxPairs >= 1000, $"{Setting.MaxPairs} must be at least 1000, or all.");

        static void CheckAngle(double? angle, Setting setting) =>
            InputException.Unless(
                angle is null or (> 0 and <= 90),
                $"{setting} must be above 0 and at most 90 degrees."
            );
    }

    /// <summary>The lags for samples that reach as far as <paramref name="span"/> in their direction.</summary>
    public LagGrid GridFor(Samples samples, double? span = null)
    {
        var offset = HalfFirstLag ? 0.5 : 0;
        var cutoff = Cutoff ?? (LagSize * (Lags - offset)) ?? DefaultCutoff(samples, span ?? samples.Diameter);
        var size = LagSize ?? (cutoff / ((Lags ?? DefaultLags) - offset));
        var count = Math.Ceiling((cutoff / size) + offset - 1e-9);
        InputException.Unless(
            count <= MaxLags,
            $"A lag size of {Text.Short(size)} up to {Text.Short(cutoff)}{(samples.Space.IsPlane ? "" : " metres")} "
                + $"makes more than {Text.Count(MaxLags)} lags. Try {Setting.LagSize} "
                + $"{Text.Short(cutoff / DefaultLags, 2)}."
        );
        return new LagGrid(size, Math.Max(1, (int)count), cutoff, offset, samples.Resolution);
    }

    public DirectedLags Along(LagGrid grid, double azimuth) =>
        new(grid, azimuth, Tolerance ?? 22.5, Bandwidth ?? double.PositiveInfinity);

    /// <summary>A third of the diagonal, as is the custom. A few samples have too few pairs to spare any.</summary>
    private double DefaultCutoff(Samples samples, double span) =>
        Math.Max(Sites.Count(samples) < 20 ? span : span / 3, LagSize ?? 0);
}
