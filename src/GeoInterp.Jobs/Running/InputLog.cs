using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// What a run has read. Its files may not be overwritten, and the map of a job file tells by it whether its inputs have
/// changed. Only <c>Sources</c> and the layers that it opens write here.
/// </summary>
/// <param name="outputs">The run's outputs, which are told of every input.</param>
/// <param name="keepsDigests">False for a plain command, which has no use for digests and so computes none.</param>
internal sealed class InputLog(StagedOutputs outputs, bool keepsDigests)
{
    public const string StrataRole = "strata";

    private readonly SortedDictionary<string, string> _polygons = new(StringComparer.Ordinal);
    private readonly List<string> _rasters = [];
    private readonly Digest _points = new();

    /// <summary>The digests of the mask, the strata and the target polygons, in the order of their roles.</summary>
    public IEnumerable<string> Polygons => _polygons.Values;

    /// <summary>The digest of the strata's polygons, or null if the run has read none.</summary>
    public string? Strata => _polygons.GetValueOrDefault(StrataRole);

    /// <summary>
    /// The digest of the points that were read once a database had been opened. Until then, the content of the files
    /// stands for them.
    /// </summary>
    public UInt128 Points => _points.Value;

    /// <summary>Whether a source is a database, whose changes no file shows.</summary>
    public bool HasDatabase { get; private set; }

    /// <summary>The files of rasters whose cells are read as they are needed.</summary>
    public IReadOnlyList<string> Rasters => _rasters;

    public void AddFiles(IEnumerable<string> files) => outputs.Protect(files);

    public void AddRaster(IReadOnlyList<string> files)
    {
        AddFiles(files);
        _rasters.AddRange(files);
    }

    public void AddLayer(string source, IReadOnlyList<string> files, Func<PostgisTable, bool> isStoredIn)
    {
        HasDatabase |= PostgisConnection.IsConnectionString(source);
        AddFiles(files);
        outputs.Protect(isStoredIn);
    }

    public void AddPolygons(string role, PolygonFeatures features, Crs? crs)
    {
        if (keepsDigests)
        {
            _polygons[role] = new Digest().Add(features).Add(crs?.Wkt).ToString();
        }
    }

    public void AddPoints(PointFeatures points, Crs? crs)
    {
        if (keepsDigests && HasDatabase)
        {
            _points.Add(points).Add(crs?.Wkt);
        }
    }
}
