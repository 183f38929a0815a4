using static System.FormattableString;

namespace GeoInterp.Gdal;

/// <summary>
/// The constraints from whose text raster_columns is filled in, named as AddRasterConstraints names them. Each is
/// waived within a publishing transaction. So the tiles of another grid can be loaded while the old ones are being
/// read, and the constraints exchanged afterwards without reading a tile: only that step shuts readers out.
/// </summary>
internal sealed class RasterConstraints
{
    public const string Waiver = "geointerp.publishing";

    private readonly Dictionary<string, string> _conditions = [];

    /// <summary>Takes the extent as a geometry in hexadecimal, the one form that raster_columns can read.</summary>
    public RasterConstraints(RasterTiles tiles, string column, int srid, string extent)
    {
        string raster = SqlText.Identifier(column);
        var first = tiles.Window(0);
        var last = tiles.Window(tiles.Count - 1);
        Add("srid", Invariant($"st_srid({raster}) = {srid}"));

        // PostGIS's own constraints round to ten decimals, which would shift a grid in degrees.
        Add("scalex", Invariant($"st_scalex({raster}) = '{tiles.Layout.CellWidth}'::float8"));
        Add("scaley", Invariant($"st_scaley({raster}) = '{-tiles.Layout.CellHeight}'::float8"));
        Add("width", Invariant($"st_width({raster}) IN ({first.Width}, {last.Width})"));
        Add("height", Invariant($"st_height({raster}) IN ({first.Height}, {last.Height})"));
        Add("same_alignment", $"st_samealignment({raster}, '{Convert.ToHexString(tiles.Outline(0, srid))}'::raster)");
        Add("num_bands", Invariant($"st_numbands({raster}) = {tiles.Descriptions.Count}"));
        AddForEachBand("pixel_types", tiles.PixelTypeName, "text");
        AddForEachBand("nodata_values", Invariant($"{RasterTiles.NoData}"), "numeric");
        AddForEachBand("out_db", "f", "boolean");
        Add("max_extent", $"st_envelope({raster}) @ {SqlText.Literal(extent)}::geometry");

        // raster_columns takes what follows the first equals sign, so the waiver has none and comes first.
        void Add(string name, string condition) =>
            _conditions[$"enforce_{name}_{column}"] =
                $"current_setting('{Waiver}', true) IS NOT DISTINCT FROM 'on' OR {condition}";

        void AddForEachBand(string name, string value, string type)
        {
            string values = string.Join(',', tiles.Descriptions.Select(_ => value));
            Add(name, $"_raster_constraint_{name}({raster}) = '{{{values}}}'::{type}[]");
        }
    }

    /// <summary>Whether a table has just these constraints, given the comment of each by its name.</summary>
    public bool Match(IReadOnlyDictionary<string, string?> existing) =>
        existing.Count == _conditions.Count && _conditions.Values.All(existing.Values.Contains);

    /// <summary>Whether tiles of any grid can be loaded under these constraints.</summary>
    public static bool CanBeWaived(IReadOnlyDictionary<string, string?> existing) =>
        existing.Values.All(comment => comment?.Contains(Waiver, StringComparison.Ordinal) == true);

    /// <summary>SQL that exchanges the constraints. Comments keep our wording, which the server changes.</summary>
    public string Replace(string quotedTable, IEnumerable<string> existing)
    {
        var drops = existing.Select(name => $"DROP CONSTRAINT {SqlText.Identifier(name)}");
        var adds = _conditions.Select(pair => $"ADD CONSTRAINT {SqlText.Identifier(pair.Key)} CHECK ({pair.Value})");
        var comments = _conditions.Select(pair =>
            $"COMMENT ON CONSTRAINT {SqlText.Identifier(pair.Key)} ON {quotedTable} IS {SqlText.Literal(pair.Value)}"
        );
        return $"ALTER TABLE {quotedTable} {string.Join(", ", drops.Concat(adds))}; {string.Join("; ", comments)}";
    }
}
