using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>The experimental variogram, and how a model is fitted.</summary>
internal static class LagOptions
{
    public static LagSettings ReadLags(GivenOptions given) =>
        new()
        {
            LagSize = given.Number(LagSize),
            Lags = given.Integer(Lags),
            Cutoff = given.Number(Cutoff),
            HalfFirstLag = given.Flag(HalfFirstLag),
            Azimuths = [.. given.Numbers(Azimuth).Distinct()],
            Tolerance = given.Number(Tolerance),
            Bandwidth = given.Number(Bandwidth),
            Dips = given.Peek(Z) ? [.. given.Numbers(Dip).Distinct()] : [],
            DipTolerance = given.Peek(Z) ? given.Number(DipTolerance) : null,
            DipBandwidth = given.Peek(Z) ? given.Number(DipBandwidth) : null,
            TimeLagSize = given.Peek(Time) ? given.Number(TimeLagSize) : null,
            TimeLags = given.Peek(Time) ? given.Integer(TimeLags) : null,
            Estimator = given.Choice<Estimator>(OptionTable.Estimator) ?? default,
            MaxPairs = given.Long(MaxPairs, "all", long.MaxValue) ?? LagSettings.DefaultMaxPairs,
            Seed = given.Integer(Seed) ?? Seeded.DefaultSeed,
        };

    public static FitSettings ReadFit(GivenOptions given, VariogramModel? model) =>
        model is { IsComplete: false } && given.Choice<FitMethod>(Fit) is { } method and not FitMethod.Reml
            ? new()
            {
                Method = method,
                Lags = ReadLags(given),
                OnCloud = given.Flag(FitCloud),
            }
            : new();
}
