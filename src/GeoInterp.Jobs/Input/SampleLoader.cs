using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Turns the rows of a source into samples, and accounts for each row.</summary>
internal static class SampleLoader
{
    private const int ManyRows = 3_000_000;

    /// <summary>
    /// <paramref name="crs"/> is the CRS to work in when the request names none. Points that have no CRS are taken to
    /// be in <paramref name="assumed"/>.
    /// </summary>
    public static LoadedSamples Load(InputRequest request, JobContext context, Crs? crs = null, Crs? assumed = null) =>
        request.IsNone
            ? LoadedSamples.None(request.Crs is { } named ? Crs.Parse(named) : crs, request.Points.Z)
            : request.Derived ?? context.Stage("read", () => Read(request, context, crs, assumed));

    /// <summary>Reads the source as a part of the stage that is under way.</summary>
    public static LoadedSamples Read(InputRequest request, JobContext context, Crs? crs, Crs? assumed)
    {
        var loaded = context.WithRetry(() => ReadOnce(request, context, crs, assumed));

        // The rows take more than the samples, and the index would otherwise be built on top of them.
        if (loaded.Rows.Read > ManyRows)
        {
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return loaded;
    }

    private static LoadedSamples ReadOnce(InputRequest request, JobContext context, Crs? crs, Crs? assumed)
    {
        // Categories and dates become numbers as they are read, so their missing codes must be known by then.
        var table = request.Points.Table;
        if (request.IsCategorical || request.Points.Time is not null)
        {
            table = table with { MissingWords = [.. table.MissingWords, .. request.MissingCodes.Select(Text.Exact)] };
        }

        using var source = PointSource.Open(request.Points with { Table = table }, context);
        InputException.Unless(
            request.Value is not null,
            $"Name the field to use from {source.Place} with {Setting.Value}. {source.ListFields()}"
        );
        var field = source.Spelling(request.Value);
        if (request is { MayLackErrors: true, ErrorField: { } own } && !source.Has(own))
        {
            context.Note($"There is no '{own}' in {source.Place}, so its measurements are taken to have no error.");
            request = request with { ErrorField = null };
        }

        var third = (request.Points.Time ?? request.Points.Z) is { } axis ? source.Spelling(axis) : null;
        InputException.Unless(third != field, $"'{field}' is both the value and a coordinate. Name another field.");
        var covariates = request.Covariates.Select(covariate => covariate.Field);
        string?[] others = [third, request.Covariable, request.ErrorField, .. covariates];
        List<string> fields = [field, .. others.OfType<string>().Select(source.Spelling).Distinct()];
        var (read, categories) = request.IsCategorical
            ? source.ReadCategories(fields)
            : (source.ReadNumbers(fields), null);
        var (points, placement, _, rows) = PointRows.Of(source, read, request, context, crs, assumed);
        InputException.Unless(
            categories is null || request.Duplicates is not (Duplicates.Median or Duplicates.Min or Duplicates.Max),
            $"Categories have no order. By default, points at one place share it; or give {Setting.Duplicates} first "
                + "or last."
        );
        var errors = request.ErrorField is { } errorField ? Variances(errorField) : null;
        var space = placement.Space with { Third = request.Points.Third };
        var z = third is null ? null : Column(third);
        var samples = SampleBuilder.Build(
            space,
            points.X,
            points.Y,
            points.Columns[0],
            request.Duplicates,
            points.NameOfRow,
            errors,
            request.KeepsRepeats || request.IsCategorical,
            z
        );
        foreach (var covariate in request.Covariates)
        {
            samples = samples.WithCovariate(covariate.Key, Merged(covariate.Field ?? covariate.Key));
        }

        var names = SampleNames(points.NameOfRow, samples.Rows);
        var loaded = new LoadedSamples(samples, placement.To, source.Place, field, rows, names)
        {
            SourceCrs = placement.From,
            Covariable = request.Covariable is { } second ? (source.Spelling(second), Merged(second)) : null,
            Categories = categories,
            Third = third is null ? null : new(third, space.Third, points.HasDates),
            KeepsRepeats = (request.KeepsRepeats || categories is not null) && request.Duplicates == Duplicates.Mean,
        };
        context.Note(DataChecks.Notes(loaded, request));
        if (request.Points.Excluded.Count > 0)
        {
            loaded = Exclude(loaded, request.Points, context);
        }

        context.Warn(DataChecks.Warnings(loaded, request));
        return loaded;

        double[] Column(string name) => points.Columns[fields.LastIndexOf(source.Spelling(name))];

        double[] Merged(string name) =>
            SampleBuilder
                .Build(space, points.X, points.Y, Column(name), request.Duplicates, points.NameOfRow, z: z)
                .Values;

        double[] Variances(string name)
        {
            var variances = Column(name);
            var row = Array.FindIndex(variances, variance => variance < 0);
            return row < 0
                ? variances
                : throw new InputException(
                    $"In {source.Place}, {points.NameOfRow(row)} has {Text.Exact(variances[row])} in '{name}', and a "
                        + $"variance cannot be negative. If it marks a missing one, give it to {Setting.Missing}."
                );
        }
    }

    private static LoadedSamples Exclude(LoadedSamples input, SourceRequest request, JobContext context)
    {
        var samples = input.Samples;
        var excluded = request.Excluded.Select(place => samples.Space.Canonical(place.X, place.Y)).ToHashSet();
        foreach (var (x, y) in excluded.Except(samples.X.Zip(samples.Y).Where(excluded.Contains)))
        {
            context.Warn($"No sample is at {Setting.Exclude} {Text.Exact(x)},{Text.Exact(y)}.");
        }

        return input.Keep(IsKept, $"at {Setting.Exclude}", "Keep some.", context);

        bool IsKept(int sample) => !excluded.Contains((samples.X[sample], samples.Y[sample]));
    }

    /// <summary>Names samples by their rows. As a closure of the loader it would keep all the rows alive.</summary>
    private static Func<int, string> SampleNames(Func<int, string> nameOfRow, int[] rows) =>
        sample => nameOfRow(rows[sample]);
}
