using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>What a job has read, beside the files that its outputs may not replace.</summary>
internal sealed class InputLog
{
    private readonly SortedDictionary<string, string> _polygons = new(StringComparer.Ordinal);

    /// <summary>Digests of the mask, the strata and other polygons, from any source.</summary>
    public IEnumerable<string> Polygons => _polygons.Values;

    public string? Strata => _polygons.GetValueOrDefault("strata");

    /// <summary>Points from databases.</summary>
    public Digest Points { get; } = new();

    public bool HasDatabase { get; set; }

    /// <summary>The files of rasters whose cells are read as they are needed.</summary>
    public List<string> Rasters { get; } = [];

    public void Read(string role, PolygonFeatures features, Crs? crs) =>
        _polygons[role] = $"{new Digest().Add(features).Add(crs?.Wkt)}";

    public void Read(PointFeatures points, Crs? crs) => _ = HasDatabase ? Points.Add(points).Add(crs?.Wkt) : null;
}
