using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// What a refresh must know of a run's inputs, besides the files that <see cref="StagedOutputs"/> protects. Only
/// <c>Sources</c> and the layers that it opens write here. A plain command keeps no digests, and so computes none.
/// </summary>
internal sealed class InputLog(bool keepsDigests)
{
    public const string StrataRole = "strata";

    private readonly SortedDictionary<string, string> _polygons = new(StringComparer.Ordinal);

    private readonly Digest _points = new();

    /// <summary>The digests of the mask, the strata and the target polygons, in the order of their roles.</summary>
    public IEnumerable<string> Polygons => _polygons.Values;

    /// <summary>The digest of the strata's polygons, or null if the run has read none.</summary>
    public string? Strata => _polygons.GetValueOrDefault(StrataRole);

    /// <summary>The digest of the points read since a database was opened. Before that, files stand for them.</summary>
    public UInt128 Points => _points.Value;

    /// <summary>Whether a source is a database, whose changes no file shows.</summary>
    public bool HasDatabase { get; set; }

    /// <summary>The files of rasters whose cells are read as they are needed.</summary>
    public List<string> Rasters { get; } = [];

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
