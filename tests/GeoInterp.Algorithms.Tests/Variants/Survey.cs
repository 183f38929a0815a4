namespace GeoInterp.Algorithms.Tests.Variants;

/// <summary>
/// Synthetic samples with a drift, a covariable at partly the same places, and two collocated variables.
/// </summary>
internal static class Survey
{
    public static readonly Formula Height = new((x, y) => 100 + (5 * Math.Sin(x / 9)) + (3 * Math.Cos(y / 7)));
    public static readonly Formula Wetness = new((x, y) => Math.Sin((x + y) / 11) + Math.Cos(x * y / 400));
    public static readonly Covariate HeightRaster = new(null, "height");
    public static readonly Covariate WetnessRaster = new(null, "wetness");

    private static readonly Samples Bare = Synthetic.Noise(150);

    public static readonly Samples Second = Samples.From(
        [.. Bare.X.Where((_, i) => i % 2 == 0), .. Synthetic.Uniform(new(2), 60)],
        [.. Bare.Y.Where((_, i) => i % 2 == 0), .. Synthetic.Uniform(new(3), 60)],
        Synthetic.Uniform(new(4), 135, 1000)
    );

    public static readonly Samples Main = Cover(Bare);

    public static Samples Cover(Samples samples) =>
        samples.Beside("height", Height).Beside("wetness", Wetness).Beside("second", Second);

    public static Samples Beside(this Samples samples, string key, Formula raster) =>
        samples.WithCovariate(key, raster.At(samples)).With(samples.Secondary.With(key, raster));

    public static Samples Beside(this Samples samples, string key, Samples covariable) =>
        samples.With(samples.Secondary.With(key, covariable));

    public static Samples Within(this Samples samples, IZones strata) =>
        samples.With(samples.Secondary with { Zones = strata });

    public static VariogramModel Model(this Surface surface) => ((Kriging)surface.Interpolator).Model;

    public static Datum[] Data(Samples samples, IEnumerable<int> indexes, int variable = 0, double error = 0) =>
        [
            .. indexes.Select(i => new Datum(
                samples.X[i],
                samples.Y[i],
                samples.Values[i],
                variable,
                error,
                Height.At(samples.X[i], samples.Y[i])
            )),
        ];

    public static Datum[] Points(double x, double y, Block? block) =>
        block is null
            ? [new(x, y, Drift: Height.At(x, y))]
            :
            [
                .. from column in Enumerable.Range(0, block.Points)
                from row in Enumerable.Range(0, block.Points)
                let east = x + (block.Width * (((column + 0.5) / block.Points) - 0.5))
                let north = y + (block.Height * (((row + 0.5) / block.Points) - 0.5))
                select new Datum(east, north, Drift: Height.At(east, north), IsSmooth: true),
            ];

    public static Predictions Over(this Surface surface, params Datum[][] areas) =>
        surface
            .OverPolygons()
            .Predict(
                new Targets([.. areas.Select(area => area[0].X)], [.. areas.Select(area => area[0].Y)])
                {
                    Areas = i => new Area(
                        [.. areas[i].Select(p => p.X)],
                        [.. areas[i].Select(p => p.Y)],
                        [.. areas[i].Select(_ => 1.0 / areas[i].Length)]
                    ),
                },
                Workers.All.Single
            );
}
