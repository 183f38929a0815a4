using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Gives targets a height or a time: one for all, or each its own.</summary>
internal static class TargetLevels
{
    /// <summary>Adds the levels, and a field for them if none shows them. A target with none is skipped.</summary>
    public static TargetSet Add(
        TargetSet targets,
        ThirdField third,
        PredictRequest request,
        LoadedSamples input,
        JobContext context
    )
    {
        var name = request.Targets.Time ?? request.Targets.Z ?? third.Name;
        InputException.Unless(
            targets.Sizes is null,
            $"With {Setting.Z} or {Setting.Time} the targets must be points, and {targets.Place} holds polygons."
        );
        var column = request.Level.IsGiven ? null : targets.Find(name);
        var places = targets.Places;
        double[] z;
        if (request.Level.IsGiven && GridLevels.Of(request.Level, input, context) is { } levels)
        {
            z = [.. Enumerable.Repeat(levels.Values.Single(), places.X.Length)];
        }
        else
        {
            z = column is null ? OfGeometry(name, targets, request, context) : Read(column, third, targets, request);
            z = TargetSet.WithoutCodes(z, request.Input.MissingCodes);
            if (!input.IsNone)
            {
                context.Warn(GridLevels.Warnings(z, input));
            }
        }

        var x = places.X.Zip(z, (own, level) => double.IsFinite(level) ? own : double.NaN);
        var columns = column is null
            ? AddedFields.Append(targets.Columns, [third.Column(z)], context)
            : targets.Columns;
        return targets with { Places = places with { X = [.. x], Z = z }, Columns = columns };
    }

    private static double[] Read(FieldColumn column, ThirdField third, TargetSet targets, PredictRequest request)
    {
        if (third.IsTime)
        {
            var source = request.Targets;
            var (times, areDates) = TimeColumns.Read(
                column,
                source.DateOrder,
                row => $"target {row + 1}",
                source.Table
            );
            third.RequireLike(areDates, targets.Place);
            return times;
        }

        return TargetSet.NumbersOf(column)
            ?? throw new InputException($"In {targets.Place}, '{column.Name}' holds text, and a height is a number.");
    }

    private static double[] OfGeometry(string name, TargetSet targets, PredictRequest request, JobContext context)
    {
        var (own, all) = request.Targets.Time is null ? (Setting.AtZ, Setting.Level) : (Setting.AtTime, Setting.When);
        InputException.Unless(
            name.Equals("@z", StringComparison.OrdinalIgnoreCase) && request.Step is null,
            $"The targets need '{name}' too, and {targets.Place} has no such field. Name theirs with {own}, or give "
                + $"one for all with {all}."
        );
        using var source = PointSource.Open(request.Targets, context);
        var points = source.ReadNumbers([name]);
        InputException.Unless(
            points.X.Length == targets.Places.X.Length,
            $"The Z of {targets.Place} cannot be matched to its rows. Put it in a field, and name that with {own}."
        );
        return points.Columns[0];
    }
}
