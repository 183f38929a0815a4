using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>What reading a layer for a request takes, whether it holds points or polygons.</summary>
internal static class LayerRequests
{
    public static void RefuseTableOptions(this SourceRequest request, VectorSource source) =>
        InputException.Unless(
            request is { X: null, Y: null, Table: { Encoding: null, Separator: null } },
            $"'{source.Name}' is a GIS layer with its own geometry. {Setting.X.Of(request.Role)}, "
                + $"{Setting.Y.Of(request.Role)}, {Setting.Encoding} and {Setting.Separator} apply to tables only."
        );

    /// <summary>A refusal for a second source must name that source's options, such as --at-where.</summary>
    public static TResult InOwnOptions<TResult>(this SourceRequest request, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal) when (request.Role is not null)
        {
            Setting[] own = [Setting.Layer, Setting.Where, Setting.Sql];
            var text = refusal.Diagnostic.Spell(setting =>
                $"{(own.Contains(setting) ? setting.Of(request.Role) : setting)}"
            );
            throw new InputException(refusal.Diagnostic with { Text = text }, refusal);
        }
    }

    /// <summary>Puts a database's key first, since that is what ties the results back to its rows.</summary>
    public static IReadOnlyList<FieldColumn> WithKey(
        this VectorLayer layer,
        long[] ids,
        IReadOnlyList<FieldColumn> columns
    ) =>
        layer.IdColumn is { } key
        && !layer.Fields.Select(field => field.Name).Append("fid").Contains(key, StringComparer.OrdinalIgnoreCase)
            ? [new IntegerColumn(key, Array.ConvertAll(ids, id => (long?)id)), .. columns]
            : columns;
}
