using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The points or polygons of a prediction, in the CRS of the work, with their fields.</summary>
internal sealed record TargetSet(
    Targets Places,
    IReadOnlyList<FieldColumn> Columns,
    string Place,
    Action<IReadOnlyList<FieldColumn>> Write
)
{
    private const int LeastPoints = 1024;
    private const int MostPoints = 40_000;

    /// <summary>Points must be denser than the samples, or they would miss what the samples show.</summary>
    private const int PointsPerSample = 4;

    /// <summary>The area of each polygon. Null for points.</summary>
    public double[]? Sizes { get; private init; }

    /// <summary>How many points will be estimated.</summary>
    public long Points { get; private init; }

    public Transect? Transect { get; private init; }

    /// <summary>With no samples, the work is done in the targets' CRS.</summary>
    public static Crs? CrsOf(PredictRequest request, JobContext context)
    {
        var targets = request.Targets;
        if (targets.DeclaredCrs is null && Sources.IsLayer(targets.Source))
        {
            var name = targets.Layer;
            var where = targets.Where;
            var sql = targets.Sql;
            using var layer = Sources.OpenLayer(targets, context, layers =>
                request.Step is not null
                    ? layers.LineLayer(name, where, sql)
                    : layers.PolygonLayerUnlessPoints(name, where, sql) ?? layers.PointLayer(name, where, sql)
            );
            return layer.Crs;
        }

        if (targets.DeclaredCrs is { } declared)
        {
            return Crs.Parse(declared);
        }

        using var table = PointSource.Open(targets, context);
        _ = table.ReadAll();
        return table.Crs;
    }

    public static TargetSet Read(PredictRequest request, LoadedSamples input, TableOutput output, JobContext context)
    {
        var targets =
            request.Step is { } step ? OfLines(request.Targets, step, input, output, context)
            : PolygonTargets.TryRead(request.Targets, input, context) is { } polygons
                ? OfPolygons(
                    polygons,
                    request.BlockPoints,
                    input,
                    all => output.Write(polygons, all, input.Crs),
                    context
                )
            : OfPoints(request.Targets, input, output, context);
        if (Placement.AreFarApart(input.Samples, targets.Places.X, targets.Places.Y))
        {
            context.Warn(
                "Every target is far outside the samples' extent. Check the coordinates and the CRS of "
                    + $"{targets.Place}."
            );
        }

        return input.Third is null ? targets : TargetLevels.Add(targets, request, input, context);
    }

    /// <summary>With the covariates that no raster gives, from the targets' own fields.</summary>
    public Targets For(Interpolator method, IReadOnlyList<double> missingCodes) =>
        Places with
        {
            Covariates = ((method as Kriging)?.Linear.Covariates ?? [])
                .Where(covariate => covariate.Raster is null)
                .DistinctBy(covariate => covariate.Key)
                .ToDictionary(
                    covariate => covariate.Key,
                    covariate =>
                        Array.ConvertAll(Numbers(covariate.Field!), value =>
                            missingCodes.Any(code => DataChecks.IsCode(value, code)) ? double.NaN : value
                        )
                ),
        };

    public FieldColumn? Find(string field) =>
        Columns.FirstOrDefault(column => column.Name == field)
        ?? Columns.FirstOrDefault(column => column.Name.Equals(field, StringComparison.OrdinalIgnoreCase));

    private static TargetSet OfPoints(
        SourceRequest request,
        LoadedSamples input,
        TableOutput output,
        JobContext context
    )
    {
        using var source = PointSource.Open(request, context);
        var targets = source.ReadAll();
        InputException.Unless(targets.X.Length > 0, $"There are no targets in {source.Place}.");
        if (input.Crs is null && source.Crs is not null)
        {
            context.Warn(
                $"The targets are in {source.Crs}, and the samples have no CRS. Their coordinates are taken to be "
                    + "alike."
            );
        }

        Placement
            .Of(source.Origin, request, input.Crs, input.SourceCrs, context)
            .Apply(targets.X, targets.Y, row => $"target {row + 1}");
        return Of(targets, source.Place, source.HasCoordinateFields, input, output, context);
    }

    private static TargetSet OfLines(
        SourceRequest request,
        double step,
        LoadedSamples input,
        TableOutput output,
        JobContext context
    )
    {
        var (points, first, place) = LineTargets.Read(request, step, input, context);
        return Of(points, place, hasCoordinates: false, input, output, context) with { Transect = first };
    }

    /// <summary>For a table without geometry, the targets' fields show where they are.</summary>
    private static TargetSet Of(
        PointFeatures targets,
        string place,
        bool hasCoordinates,
        LoadedSamples input,
        TableOutput output,
        JobContext context
    )
    {
        var columns =
            output.HasGeometry || hasCoordinates
                ? targets.Columns
                : AddedFields.Append(
                    targets.Columns,
                    [new NumberColumn("x", targets.X), new NumberColumn("y", targets.Y)],
                    context
                );
        return new(new(targets.X, targets.Y), columns, place, all =>
            output.Write(targets with { Columns = all }, input.Crs)
        )
        {
            Points = targets.X.Length,
        };
    }

    public static TargetSet OfPolygons(
        PolygonTargets polygons,
        int? side,
        LoadedSamples input,
        Action<IReadOnlyList<FieldColumn>> write,
        JobContext context
    )
    {
        InputException.Unless(polygons.Count > 0, $"There are no targets in {polygons.Place}.");
        var all = Enumerable.Range(0, polygons.Count).ToArray();
        var sizes = Array.ConvertAll(all, polygons.Size);
        var boxes = Array.ConvertAll(all, polygons.Box);
        var within = Array.ConvertAll(all, polygon =>
            sizes[polygon] > 0 ? CountWithin(boxes[polygon], input.Samples) : 0
        );
        var points = Array.ConvertAll(within, count =>
            side * side ?? (int)Math.Clamp((long)PointsPerSample * count, LeastPoints, MostPoints)
        );
        if (all.Count(polygon => within[polygon] > points[polygon]) is var coarse and > 0)
        {
            context.Warn(
                $"{Text.Count(coarse, "polygon")} may hold more samples than the points that stand for them, so that "
                    + $"the variance is too low. {(side is null ? "Split them." : $"Leave out {Setting.Block}.")}"
            );
        }

        if (
            !input.Samples.Space.IsPlane
            && input.Samples.HasOneNorth
            && all.FirstOrDefault(polygon => boxes[polygon].Width > 180, -1) is var wide and >= 0
        )
        {
            context.Warn(
                $"Polygon {wide + 1} of {polygons.Place} runs more than halfway round the globe. If it is meant to "
                    + "cross the antimeridian, split it there, or write its longitudes past 180."
            );
        }

        var places = new Targets(
            Array.ConvertAll(all, polygon =>
                sizes[polygon] > 0 ? (boxes[polygon].MinX + boxes[polygon].MaxX) / 2 : double.NaN
            ),
            Array.ConvertAll(all, polygon =>
                sizes[polygon] > 0 ? (boxes[polygon].MinY + boxes[polygon].MaxY) / 2 : double.NaN
            )
        )
        {
            Areas = polygon => polygons.Cover(polygon, points[polygon]),
        };
        return new(places, polygons.Columns, polygons.Place, write)
        {
            Sizes = sizes,
            Points = points.Sum(count => (long)count),
        };
    }

    private static int CountWithin(BoundingBox box, Samples samples)
    {
        var first = Array.BinarySearch(samples.X, box.MinX);
        var count = 0;
        for (var i = first < 0 ? ~first : first; i < samples.Count && samples.X[i] <= box.MaxX; i++)
        {
            count += samples.Y[i] >= box.MinY && samples.Y[i] <= box.MaxY ? 1 : 0;
        }

        return count;
    }

    private double[] Numbers(string field) =>
        Find(field) switch
        {
            NumberColumn numbers => numbers.Values,
            IntegerColumn integers => Array.ConvertAll(integers.Values, value => value ?? double.NaN),
            var other => throw new InputException(
                $"The targets need the numbers of '{field}' too, and in {Place} "
                    + $"{(other is null ? "there is no such field" : "that field holds text")}. "
                    + $"Add them, or name a raster of them as {field}=RASTER."
            ),
        };
}
