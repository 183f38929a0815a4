using GeoInterp.Algorithms;

namespace GeoInterp.Gdal;

/// <summary>A file, folder, zip archive or PostGIS database, open for reading only. One thread at a time.</summary>
internal sealed class VectorSource : IDisposable
{
    private readonly IReadOnlyList<OpenDataset> _datasets;
    private readonly IDisposable _owner;

    private VectorSource(IReadOnlyList<OpenDataset> datasets, IDisposable owner)
    {
        _datasets = datasets;
        _owner = owner;
    }

    /// <summary>The path as it was given, or the connection string without its password.</summary>
    public string Name => _datasets[0].ShownAs;

    /// <summary>Full paths of all that the source reads from disk; none for a database.</summary>
    public IReadOnlyList<string> Files => (_owner as FileDatasets)?.Files() ?? [];

    public IReadOnlyList<VectorLayer> Layers => [.. AllLayers().Select(layer => new VectorLayer(layer))];

    /// <summary>Opens a path or a PostGIS connection string.</summary>
    public static VectorSource Open(string path)
    {
        if (PostgisConnection.IsConnectionString(path))
        {
            var database = PostgisDataset.OpenForReading(path);
            return new VectorSource([database], database);
        }

        var files = FileDatasets.Open(path);
        return new VectorSource(files.Datasets, files);
    }

    /// <summary>The query's result, the named layer or the only point layer, filtered by the condition.</summary>
    public VectorLayer PointLayer(string? name, string? where = null, string? sql = null) =>
        Choose(new LayerChoice(Name, "point", Geometries.IsPoints, Setting.Layer), name, where, sql);

    public VectorLayer LineLayer(string? name, string? where, string? sql) =>
        Choose(new LayerChoice(Name, "line", Geometries.IsLines, Setting.Layer), name, where, sql);

    /// <summary>As <see cref="PointLayer"/>. Messages name the layer by <paramref name="layerSetting"/>.</summary>
    public VectorLayer PolygonLayer(
        string? name,
        string? where = null,
        string? sql = null,
        Setting? layerSetting = null
    ) =>
        Choose(
            new LayerChoice(Name, "polygon", Geometries.IsPolygons, layerSetting ?? Setting.Layer),
            name,
            where,
            sql
        );

    /// <summary>
    /// The polygons that the arguments select; null if they select anything else, or if they name no layer and the
    /// source has one of points.
    /// </summary>
    public VectorLayer? PolygonLayerUnlessPoints(string? name, string? where, string? sql)
    {
        using var scope = GdalScope.Enter();
        var choice = new LayerChoice(Name, "polygon", Geometries.IsPolygons, Setting.Layer);
        if (name is null && sql is null && AllLayers() is var layers and not [{ IsMixed: true }])
        {
            var kinds = Array.ConvertAll(layers, layer => Geometries.KindOfType(layer.GeometryType()));
            if (kinds.Any(Geometries.IsPoints) || !kinds.Any(Geometries.IsPolygons))
            {
                return null;
            }
        }

        var chosen = Select(choice, name, where, sql);
        return chosen.HoldsPolygons() ? Accept(choice, chosen) : null;
    }

    public void Dispose() => _owner.Dispose();

    private static VectorLayer Accept(LayerChoice choice, LayerSelection layer)
    {
        using var scope = GdalScope.Enter();
        choice.RequireSuitable(layer);
        return new VectorLayer(layer);
    }

    private VectorLayer Choose(LayerChoice choice, string? name, string? where, string? sql) =>
        Accept(choice, Select(choice, name, where, sql));

    private LayerSelection Select(LayerChoice choice, string? name, string? where, string? sql)
    {
        if (name is not null && sql is not null)
        {
            throw new InputException(
                $"{Setting.Sql} names its own tables, so {choice.LayerSetting} does not apply. Leave it out."
            );
        }

        using var scope = GdalScope.Enter();
        var layer =
            sql is not null ? Query(UserSql.Select(sql))
            : name is not null ? choice.Named(name, AllLayers(), _datasets[0])
            : choice.Only(AllLayers());
        return where is null ? layer : layer.Where(where);
    }

    private LayerSelection Query(string sql)
    {
        OpenDataset[] named =
        [
            .. _datasets.Where(dataset =>
                _datasets.Count == 1 || dataset.Layers().Any(layer => UserSql.Mentions(sql, layer.StoredName))
            ),
        ];
        return named.Length == 1
            ? named[0].Query(sql)
            : throw new InputException(
                $"'{Name}' holds several files, and {Setting.Sql} must name layers of just one. Use {Setting.Layer} "
                    + $"and {Setting.Where}, or give the path of that file."
            );
    }

    private LayerSelection[] AllLayers()
    {
        using var scope = GdalScope.Enter();
        LayerSelection[] layers = [.. _datasets.SelectMany(dataset => dataset.Layers())];
        return scope.Error is null ? layers : throw _datasets[0].ReadFailure($"'{Name}'", scope.Reason);
    }
}
