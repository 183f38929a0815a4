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

    /// <summary>A polygon's points for each sample in it. Fewer would miss what the samples show.</summary>
    private const int PointsPerSample = 4;

    /// <summary>The area of each polygon. It is null if the targets are points.</summary>
    public double[]? Sizes { get; private init; }

    /// <summary>How many points will be estimated.</summary>
    public long Points { get; private init; }

    /// <summary>The distances of the first targets, along the first line. It is null if there are no lines.</summary>
    public double[]? FirstLineDistances { get; private init; }

    /// <summary>Reads the targets' CRS, which is that of the work if there are no samples.</summary>
    public static Crs? CrsOf(PredictRequest request, JobContext context)
    {
        var targets = request.Targets;
        if (targets.DeclaredCrs is { } declared)
        {
            return Crs.Parse(declared);
        }

        if (Sources.IsLayer(targets.Source))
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

        // A table knows its CRS only once it has been read.
        using var table = PointSource.Open(targets, context);
        _ = table.ReadAll();
        return table.Crs;
    }

    public static TargetSet Read(PredictRequest request, LoadedSamples input, TableOutput output, JobContext context)
    {
        TargetSet targets;
        if (request.Step is { } step)
        {
            var (points, first, place) = LineTargets.Read(request.Targets, step, input, context);
            targets = Of(points, place, hasCoordinates: false, input, output, context);
            targets = targets with { FirstLineDistances = first };
        }
        else if (PolygonTargets.TryRead(request.Targets, input, context) is { } polygons)
        {
            targets = OfPolygons(polygons, request.BlockPoints, input, Write, context);

            void Write(IReadOnlyList<FieldColumn> columns) => output.Write(polygons, columns, input.Crs);
        }
        else
        {
            targets = OfPoints(request.Targets, input, output, context);
        }

        if (Placement.AreFarApart(input.Samples, targets.Places.X, targets.Places.Y))
        {
            context.Warn(
                "Every target is far outside the samples' extent. Check the coordinates and the CRS of "
                    + $"{targets.Place}."
            );
        }

        return input.Third is { } third ? TargetLevels.Add(targets, third, request, input, context) : targets;
    }

    /// <summary>Gives the values of a column, with NaN for null. It is null for a column of text.</summary>
    public static double[]? NumbersOf(FieldColumn? column) =>
        column switch
        {
            NumberColumn numbers => numbers.Values,
            IntegerColumn integers => Array.ConvertAll(integers.Values, value => value ?? double.NaN),
            _ => null,
        };

    public static double[] WithoutCodes(double[] values, IReadOnlyList<double> missingCodes) =>
        Array.ConvertAll(values, value =>
            missingCodes.Any(code => DataChecks.IsCode(value, code)) ? double.NaN : value
        );

    /// <summary>Gives the places, with the covariates that come from their own fields and not from a raster.</summary>
    public Targets For(Interpolator method, IReadOnlyList<double> missingCodes)
    {
        var covariates = new Dictionary<string, double[]>();
        foreach (var covariate in (method as Kriging)?.Linear.Covariates ?? [])
        {
            if (covariate is { Raster: null, Field: { } field })
            {
                covariates[covariate.Key] = WithoutCodes(Numbers(field), missingCodes);
            }
        }

        return Places with
        {
            Covariates = covariates,
        };
    }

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

    /// <summary>Makes targets of points. An output without geometry gets x and y, unless fields hold them.</summary>
    private static TargetSet Of(
        PointFeatures targets,
        string place,
        bool hasCoordinates,
        LoadedSamples input,
        TableOutput output,
        JobContext context
    )
    {
        FieldColumn[] coordinates = [new NumberColumn("x", targets.X), new NumberColumn("y", targets.Y)];
        var showsPlaces = output.HasGeometry || hasCoordinates;
        var columns = showsPlaces ? targets.Columns : AddedFields.Append(targets.Columns, coordinates, context);
        return new(new(targets.X, targets.Y), columns, place, Write) { Points = targets.X.Length };

        void Write(IReadOnlyList<FieldColumn> all) => output.Write(targets with { Columns = all }, input.Crs);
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
        var coarse = all.Count(polygon => within[polygon] > points[polygon]);
        if (coarse > 0)
        {
            context.Warn(
                $"{Text.Count(coarse, "polygon")} may hold more samples than the points that stand for them, so that "
                    + $"the variance is too low. {(side is null ? "Split them." : $"Leave out {Setting.Block}.")}"
            );
        }

        var wide = Array.FindIndex(boxes, box => box.Width > 180);
        if (wide >= 0 && !input.Samples.Space.IsPlane && input.Samples.HasOneNorth)
        {
            context.Warn(
                $"Polygon {wide + 1} of {polygons.Place} runs more than halfway round the globe. If it is meant to "
                    + "cross the antimeridian, split it there, or write its longitudes past 180."
            );
        }

        var x = Array.ConvertAll(all, i => sizes[i] > 0 ? (boxes[i].MinX + boxes[i].MaxX) / 2 : double.NaN);
        var y = Array.ConvertAll(all, i => sizes[i] > 0 ? (boxes[i].MinY + boxes[i].MaxY) / 2 : double.NaN);
        var places = new Targets(x, y) { Areas = polygon => polygons.Cover(polygon, points[polygon]) };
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
        NumbersOf(Find(field))
        ?? throw new InputException(
            $"The targets need the numbers of '{field}' too, and in {Place} "
                + $"{(Find(field) is null ? "there is no such field" : "that field holds text")}. "
                + $"Add them, or name a raster of them as {field}=RASTER."
        );
}
