namespace GeoInterp.Gdal;

/// <summary>A dataset that is open for reading. Databases override what they do differently.</summary>
internal class OpenDataset(DatasetHandle handle, string shownAs) : IDisposable
{
    private readonly List<LayerSelection> _queryResults = [];

    public DatasetHandle Handle => handle;

    /// <summary>The name that messages give it.</summary>
    public string ShownAs => shownAs;

    public string Driver { get; } = Drivers.NameOf(handle);

    /// <summary>What precedes the names of its layers, when several files of one archive have the same name.</summary>
    public string LayerPrefix { get; set; } = "";

    /// <summary>Whether a condition still sees the fields that the reader ignores.</summary>
    public virtual bool FiltersBeforeReading => false;

    public IEnumerable<LayerSelection> Layers()
    {
        for (int index = 0; index < GdalApi.GDALDatasetGetLayerCount(handle); index++)
        {
            nint layer = GdalApi.GDALDatasetGetLayer(handle, index);
            if (layer != 0)
            {
                yield return new LayerSelection(this, layer);
            }
        }
    }

    /// <summary>A layer that <see cref="Layers"/> lists under another name, or not at all.</summary>
    public virtual LayerSelection? UnlistedLayer(string name) => null;

    public LayerSelection Query(string sql)
    {
        using var scope = GdalScope.Enter();
        string query = AsQuery(InOwnDialect(sql));
        nint result = GdalApi.GDALDatasetExecuteSQL(handle, query, 0, null);
        if (result != 0)
        {
            _queryResults.Add(new LayerSelection(this, result) { Query = query });
        }

        return result != 0 && scope.Error is null
            ? _queryResults[^1]
            : throw RefusalUnlessBroken(
                $"{Setting.Sql} failed on '{shownAs}': {(scope.Error is null ? "It returned no rows." : scope.Reason)} "
                    + $"{UserSql.QuotingAdvice} 'geointerp info' lists the layers and fields."
            );
    }

    public virtual Crs? CrsOf(LayerSelection selection) =>
        Crs.FromDataset(OgrApi.OGR_L_GetSpatialRef(selection.Handle));

    public virtual string InOwnDialect(string sql) => sql;

    /// <summary>Throws if the file is cut off in a way that GDAL does not report.</summary>
    public virtual void RequireWhole() { }

    /// <summary>Throws if GDAL would read those fields or the geometries wrongly without saying so.</summary>
    public virtual void RequireReadable(LayerSelection selection, IReadOnlyList<FieldInfo> fields) { }

    public virtual Exception ReadFailure(string place, string reason) =>
        new InputException($"Cannot read all of {place}: {reason} It is damaged or cut off. {FileIntegrity.Advice}");

    /// <summary>The error that blames the user's SQL, unless the connection is what failed.</summary>
    public virtual Exception RefusalUnlessBroken(string message) => new InputException(message);

    public void Dispose()
    {
        using var scope = GdalScope.Enter();
        _queryResults.ForEach(result => GdalApi.GDALDatasetReleaseResultSet(handle, result.Handle));
        _queryResults.Clear();
        handle.Dispose();
    }

    protected virtual string AsQuery(string sql) => sql;
}
