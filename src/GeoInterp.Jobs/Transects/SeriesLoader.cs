namespace GeoInterp.Jobs;

/// <summary>Samples with y = 0, and the name of their one coordinate.</summary>
internal sealed record LoadedSeries(LoadedSamples Input, string Coordinate, bool IsTransect);

/// <summary>Places values by a field, or by the distance along their points.</summary>
internal static class SeriesLoader
{
    public static LoadedSeries Load(InputRequest request, JobContext context)
    {
        var isTransect = request.Points is not { X: not null, Y: null };
        InputException.Unless(
            isTransect || (request.Crs ?? request.Points.DeclaredCrs) is null,
            $"{Setting.Crs} and {Setting.InputCrs} apply to a transect, and {Setting.X} alone names a plain "
                + "coordinate. Leave them out."
        );
        using var source = isTransect
            ? PointSource.Open(request.Points, context)
            : new ColumnSource(request.Points, context);
        InputException.Unless(
            request.Value is not null,
            $"Name the field to interpolate with {Setting.Value}. {source.ListFields()}"
        );
        InputException.Unless(
            source.HasCoordinates,
            $"Name the column of {source.Place} to interpolate along with {Setting.X}, or a transect's coordinates "
                + $"with {Setting.X} and {Setting.Y}. {source.ListFields()}"
        );
        var field = source.Spelling(request.Value);
        var coordinate = source is ColumnSource column ? source.Spelling(column.Coordinate) : "distance";
        InputException.Unless(
            isTransect || field != coordinate,
            $"{Setting.X} and {Setting.Value} both name '{field}'. Change one."
        );

        var read = source.ReadNumbers([field]);
        var isValueY = source is TableSource && read.Y.SequenceEqual(read.Columns[0]) && read.Y.Distinct().Count() != 1;
        InputException.Unless(
            !isValueY,
            $"'{field}' would be both the value and the y of a transect. Name the coordinate to interpolate along with "
                + $"{Setting.X}. {source.ListFields()}"
        );
        var rows = PointRows.Of(source, read, request, context);
        var x = isTransect ? Distances(read, rows.Placement) : read.X;
        if (request.Duplicates == Duplicates.Error)
        {
            RefuseDuplicates(x, read, coordinate, source.Place);
        }

        var samples = SampleBuilder.Build(Space.Plane, x, new double[x.Length], read.Columns[0], request.Duplicates);
        var input = new LoadedSamples(samples, rows.Placement.To, source.Place, field, rows.Account, i =>
            read.NameOfRow(samples.Rows[i])
        );
        context.Note(DataChecks.Notes(input, request));
        context.Warn(DataChecks.SuspiciousCodes(input, field, samples.Values));
        if (isTransect)
        {
            context.Warn(DataChecks.Warnings(rows.Places(Duplicates.First), request with { Value = null }));
            context.Warn(Zigzag(x, read, source.Place));
        }

        return new(input, coordinate, isTransect);
    }

    /// <summary>The distance along the path to each located point. One with no value still shapes the path.</summary>
    private static double[] Distances(NumericPoints points, Placement placement)
    {
        var space = placement.Space;
        var diameter = 2 * (placement.To?.SemiMajorAxis ?? 0);
        var distances = new double[points.X.Length];
        var axes = space.NewAxes(points.X.Length);
        space.Locate(points.X, points.Y, axes);
        Array.Fill(distances, double.NaN);
        var path = Enumerable.Range(0, distances.Length).Where(row => double.IsFinite(points.X[row] + points.Y[row]));
        var distance = 0.0;
        var previous = path.FirstOrDefault();
        foreach (var row in path)
        {
            var chord = Math.Sqrt(axes.Sum(axis => Math.Pow(axis[row] - axis[previous], 2)));
            distance += space.IsPlane ? chord : diameter * Math.Asin(Math.Min(1, chord / diameter));
            distances[row] = distance;
            previous = row;
        }

        return distances;
    }

    /// <summary>Warns of a path that often turns back, as one through scattered points does.</summary>
    private static IEnumerable<string> Zigzag(double[] distances, NumericPoints points, string place)
    {
        int[] path = [.. Enumerable.Range(0, distances.Length).Where(row => double.IsFinite(distances[row]))];
        var reversals = Enumerable
            .Range(1, Math.Max(0, path.Length - 2))
            .Count(i => Turn(points.X, i) + Turn(points.Y, i) < 0);
        if (reversals > 2 && reversals > path.Length / 3)
        {
            yield return $"The path through the points of {place} turns back at {Text.Count(reversals)} of "
                + $"{Text.Count(path.Length)}, so they may not be a transect in this order. Sort them, or give "
                + $"{Setting.X}.";
        }

        double Turn(double[] axis, int i) => (axis[path[i]] - axis[path[i - 1]]) * (axis[path[i + 1]] - axis[path[i]]);
    }

    private static void RefuseDuplicates(double[] x, NumericPoints points, string coordinate, string place)
    {
        var rows = new Dictionary<double, int>();
        for (var row = 0; row < x.Length; row++)
        {
            if (double.IsFinite(x[row] + points.Columns[0][row]) && !rows.TryAdd(x[row], row))
            {
                throw new InputException(
                    $"There are duplicates in {place}: {points.NameOfRow(rows[x[row]])} and {points.NameOfRow(row)} "
                        + $"both have {coordinate} {Text.Exact(x[row])}. Remove one, or give {Setting.Duplicates} mean."
                );
            }
        }
    }
}
