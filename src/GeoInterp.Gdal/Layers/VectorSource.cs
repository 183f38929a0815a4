namespace GeoInterp.Gdal;

/// <summary>A file, folder, zip archive or PostGIS database, open for reading only. One thread at a time.</summary>
internal sealed class VectorSource(IReadOnlyList<OpenDataset> datasets, IDisposable owner) : IDisposable
{
    /// <summary>The path as it was given, or the connection string without its password.</summary>
    public string Name => datasets[0].ShownAs;

    /// <summary>Full paths of all that the source reads from disk; none for a database.</summary>
    public IReadOnlyList<string> Files => (owner as FileDatasets)?.Files() ?? [];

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

    /// <summary>The named or the only polygon layer. Messages ask for the name by the given setting.</summary>
    public VectorLayer PolygonLayer(string? name, Setting? layerSetting = null) =>
        Choose(PolygonChoice(layerSetting ?? Setting.Layer), name, where: null, sql: null);

    /// <summary>
    /// The polygons that the arguments select; null if they select anything else, or if they name no layer and the
    /// source has one of points.
    /// </summary>
    public VectorLayer? PolygonLayerUnlessPoints(string? name, string? where, string? sql)
    {
        using var scope = GdalScope.Enter();
        var choice = PolygonChoice(Setting.Layer);
        if (name is null && sql is null && AllLayers() is { } layers and not [{ IsMixed: true }])
        {
            var kinds = Array.ConvertAll(layers, layer => layer.Kind());
            if (kinds.Any(Geometries.IsPoints) || !kinds.Any(Geometries.IsPolygons))
            {
                return null;
            }
        }

        var chosen = Select(choice, name, where, sql);
        return chosen.HoldsPolygons() ? choice.Accept(chosen) : null;
    }

    public void Dispose() => owner.Dispose();

    private LayerChoice PolygonChoice(Setting setting) => new(Name, "polygon", Geometries.IsPolygons, setting);

    private VectorLayer Choose(LayerChoice choice, string? name, string? where, string? sql) =>
        choice.Accept(Select(choice, name, where, sql));

    private LayerSelection Select(LayerChoice choice, string? name, string? where, string? sql)
    {
        using var scope = GdalScope.Enter();
        var layer = (name, sql) switch
        {
            (null, null) => choice.Only(AllLayers()),
            (not null, null) => choice.Named(name, AllLayers(), datasets[0]),
            (null, not null) => Query(UserSql.Select(sql)),
            _ => throw new InputException(
                $"{Setting.Sql} names its own tables, so {choice.LayerSetting} does not apply. Leave it out."
            ),
        };
        return where is null ? layer : layer.Where(where);
    }

    private LayerSelection Query(string sql)
    {
        OpenDataset[] named =
        [
            .. datasets.Where(dataset =>
                datasets.Count == 1 || dataset.Layers().Any(layer => UserSql.Mentions(sql, layer.StoredName))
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
        LayerSelection[] layers = [.. datasets.SelectMany(dataset => dataset.Layers())];
        return scope.Error is null ? layers : throw datasets[0].ReadFailure($"'{Name}'", scope.Reason);
    }
}
