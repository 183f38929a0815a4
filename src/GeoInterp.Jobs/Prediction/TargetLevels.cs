using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Gives targets a height or a time: one for all, or each its own.</summary>
internal static class TargetLevels
{
    /// <summary>A target with none has no location. Where no field shows the level, one is added.</summary>
    public static TargetSet Add(TargetSet targets, PredictRequest request, LoadedSamples input, JobContext context)
    {
        var third = input.Third!;
        var name = (request.Targets.Time ?? request.Targets.Z)!;
        InputException.Unless(
            targets.Sizes is null,
            $"With {Setting.Z} or {Setting.Time} the targets must be points, and {targets.Place} holds polygons."
        );
        var column = request.Level.IsGiven ? null : targets.Find(name);
        var places = targets.Places;
        double[] z;
        if (request.Level.IsGiven)
        {
            var level = GridLevels.Of(request.Level, input, context)!.Values.Single();
            z = Array.ConvertAll(places.X, _ => level);
        }
        else
        {
            z = column is null ? OfGeometry(name, targets, request, context) : Read(column, third, targets, request);
            z = Array.ConvertAll(z, value =>
                request.Input.MissingCodes.Any(code => DataChecks.IsCode(value, code)) ? double.NaN : value
            );
            context.Warn(input.IsNone ? [] : GridLevels.Warnings(z, input));
        }

        return targets with
        {
            Places = places with { X = [.. places.X.Zip(z, (x, own) => double.IsFinite(own) ? x : double.NaN)], Z = z },
            Columns = column is null
                ? AddedFields.Append(targets.Columns, [third.Column(z)], context)
                : targets.Columns,
        };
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

        return column switch
        {
            NumberColumn numbers => numbers.Values,
            IntegerColumn integers => Array.ConvertAll(integers.Values, value => value ?? double.NaN),
            _ => throw new InputException($"In {targets.Place}, '{column.Name}' holds text, and a height is a number."),
        };
    }

    private static double[] OfGeometry(string name, TargetSet targets, PredictRequest request, JobContext context)
    {
        var (own, all) = request.Targets.Time is null
            ? ($"{Setting.AtZ}", $"{Setting.Level}")
            : ($"{Setting.AtTime}", $"{Setting.When}");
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
