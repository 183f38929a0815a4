using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Loads points whose rows are kept whole, as <see cref="PointRows.Places"/> gives them.</summary>
internal static class PlaceLoader
{
    public static (LoadedSamples Input, IReadOnlyList<FieldColumn> Fields) Load(
        InputRequest request,
        bool withFields,
        JobContext context
    )
    {
        InputException.Unless(
            request.Duplicates is Duplicates.First or Duplicates.Last or Duplicates.Error,
            $"Whole rows cannot be merged, so {Setting.Duplicates} takes first (the default), last or error here."
        );
        InputException.Unless(
            request.Value is not null || (request.MissingCodes.Count == 0 && request.Points.Table.BelowLimit is null),
            $"{Setting.Missing} and {Setting.BelowLimit} apply to a field. Name it with {Setting.Value}, or leave "
                + "them out."
        );
        using var source = PointSource.Open(request.Points, context);
        var points = source.ReadNumbers(request.Value is null ? [] : [source.Spelling(request.Value)]);
        var features = withFields ? source.ReadAll() : null;
        InputException.Unless(
            features is null || (features.X.SequenceEqual(points.X) && features.Y.SequenceEqual(points.Y)),
            $"The rows of {source.Place} changed between two readings. Fix their order with {Setting.Sql} and "
                + "ORDER BY."
        );
        var input = PointRows.Of(source, points, request, context).Places(request.Duplicates);
        // One sample stands in, so that duplicates are told of only below.
        context.Note(DataChecks.Notes(input with { Samples = input.Samples.Subset([0]) }, request));
        context.Warn(DataChecks.Warnings(input, request with { Value = null }));
        if (input.Samples.MergedCount > 0)
        {
            context.Warn(
                $"Left out {Text.Count(input.Samples.MergedCount, "duplicate point")}: of those at one place, the "
                    + $"{request.Duplicates.ToString().ToLowerInvariant()} is kept. {Setting.Duplicates} chooses "
                    + "the rule."
            );
        }

        return (input, features?.Columns ?? []);
    }
}
