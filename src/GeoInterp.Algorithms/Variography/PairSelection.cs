using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The pairs of one curve with a third coordinate: those along a dip, or those a certain time apart.</summary>
internal readonly record struct PairSelection
{
    private const int DefaultTimeLags = 6;

    private readonly (double Sin, double Cos) _azimuth;
    private readonly (double Sin, double Cos) _dip;
    private readonly (double Azimuth, double Dip) _leastCosine;
    private readonly (double Across, double Third) _band;

    private PairSelection(LagSettings settings, LagGrid grid, double? azimuth, double? dip, double? time, double band)
    {
        Grid = grid;
        Azimuth = azimuth;
        Dip = dip;
        Time = time;
        _azimuth = double.SinCosPi((azimuth ?? 0) / 180);
        _dip = double.SinCosPi((dip ?? 0) / 180);
        _leastCosine = (Cosine(settings.Tolerance), Cosine(settings.DipTolerance));
        _band = ((settings.Bandwidth ?? double.PositiveInfinity) + grid.Resolution, band);

        static double Cosine(double? degrees) => double.CosPi((degrees ?? 22.5) / 180) * (1 - 1e-12);
    }

    public LagGrid Grid { get; }

    public double? Azimuth { get; }

    public double? Dip { get; }

    public double? Time { get; }

    /// <summary>The curves that settings ask for. By default a height gets a level one and a vertical one.</summary>
    public static PairSelection[] All(Samples samples, LagSettings settings)
    {
        var step = Sites.Step(samples);
        if (!samples.Space.HasHeight)
        {
            var grid = settings.GridFor(samples);
            if (!settings.HalfFirstLag)
            {
                // A station's own pairs get a lag to themselves.
                grid = new(grid.Size, grid.Count + 1, grid.Cutoff, 1 - 1e-12, grid.Resolution);
            }

            var size = settings.TimeLagSize ?? step;
            var count = settings.TimeLags ?? (int)Math.Clamp(Math.Round(samples.ThirdSpan / size), 1, DefaultTimeLags);
            return
            [
                .. from lag in Enumerable.Range(0, 1 + count)
                from azimuth in settings.Directions
                select new PairSelection(settings, grid, azimuth, null, lag * size, size / 2),
            ];
        }

        var band = settings.DipBandwidth ?? Math.Max(samples.ThirdSpan / 50, step / 2);
        return
        [
            .. from dip in settings.Dips.Count == 0 ? [0, 90] : settings.Dips
            let isVertical = Math.Abs(dip) == 90
            from azimuth in isVertical ? [null] : settings.Directions
            select new PairSelection(
                settings,
                GridFor(isVertical && settings.Dips.Count == 0 ? new() : settings, dip),
                azimuth,
                dip,
                null,
                (isVertical ? settings.DipBandwidth ?? double.PositiveInfinity : band) + samples.Resolution
            ),
        ];

        LagGrid GridFor(LagSettings given, double dip)
        {
            var (sin, cos) = double.SinCosPi(dip / 180);
            var across = cos == 0 ? 0 : cos / samples.Diameter;
            var span = 1 / double.Hypot(across, sin == 0 ? 0 : sin / samples.ThirdSpan);
            var isDense =
                cos != 0 || given is not { LagSize: null, Lags: null } || (given.Cutoff ?? span / 3) > 15 * step;
            return (isDense ? given : given with { LagSize = step }).GridFor(samples, span);
        }
    }

    /// <summary>The most that a pair within a distance differs along the third axis.</summary>
    public double ThirdReach(double distance) =>
        Time is { } time ? time + _band.Third : Math.Min(distance, (distance * Math.Abs(_dip.Sin)) + _band.Third);

    /// <summary>
    /// Puts the pairs that are not its own beyond every lag. <paramref name="distance"/> comes in as that on the
    /// ground, which a height adds to.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(ref T east, T north, T third, ref T distance)
        where T : unmanaged, ILanes<T>
    {
        var beyond = T.All(1e150);
        var ahead = distance;
        var excess = default(T);
        if (Azimuth is null)
        {
            third = T.Abs(third) * T.All(_dip.Sin < 0 ? -1 : 1);
        }
        else
        {
            var along = (east * T.All(_azimuth.Sin)) + (north * T.All(_azimuth.Cos));
            var across = T.Abs((east * T.All(_azimuth.Cos)) - (north * T.All(_azimuth.Sin)));
            excess = T.Max((distance * T.All(_leastCosine.Azimuth)) - T.Abs(along), across - T.All(_band.Across));
            ahead = T.Select(T.LessOrEqual(default, along), distance, default(T) - distance);
        }

        if (Time is { } time)
        {
            // A pair on a boundary is in the lower lag.
            var late = T.Abs(third) - T.All(time + (1e-9 * _band.Third));
            excess = T.Max(excess, T.Abs(late) - T.All(_band.Third));
        }
        else
        {
            distance = T.Sqrt(T.MultiplyAdd(distance, distance, third * third));
            var along = T.Abs((ahead * T.All(_dip.Cos)) + (third * T.All(_dip.Sin)));
            var above = T.Abs((third * T.All(_dip.Cos)) - (ahead * T.All(_dip.Sin)));
            excess = T.Max(excess, T.Max((distance * T.All(_leastCosine.Dip)) - along, above - T.All(_band.Third)));
        }

        var isOwn = T.LessOrEqual(excess, default);
        east = T.Select(isOwn, east, beyond);
        distance = T.Select(isOwn, distance, beyond);
    }
}
