namespace GeoInterp.Gdal.Tests;

/// <summary>Writes rasters whose cells are a function of column and row.</summary>
internal static class SampleRasters
{
    private const int Size = GeoTiffWriter.TileSize;

    /// <summary>Two tiles by two, three of them partial, with cells that are not square.</summary>
    public static RasterLayout Layout { get; } = new(300, 270, 644000, 6147000, 10, 20, Crs.Parse("EPSG:25832"));

    public static double Surface(int column, int row) =>
        (column + row) % 11 == 0 ? double.NaN : 1000 + (Math.Sin(column * 0.1) * row / 3);

    public static GeoTiffWriter Create(
        string path,
        RasterLayout layout,
        CellType type = CellType.Float32,
        params string[] options
    ) =>
        GeoTiffWriter.Create(
            path,
            layout,
            type,
            ["højde"],
            new Dictionary<string, string> { ["MODEL"] = "nugget(1) + <a&b>" },
            options
        );

    public static string Write(
        string path,
        RasterLayout layout,
        CellType type = CellType.Float32,
        Func<int, int, double>? surface = null,
        params string[] options
    )
    {
        using var writer = Create(path, layout, type, options);
        surface ??= Surface;
        Parallel.ForEach(Tiles(layout), tile => writer.WriteTile(tile.Column, tile.Row, Tile(tile, surface)));
        writer.Complete();
        return path;
    }

    public static IEnumerable<(int Column, int Row)> Tiles(RasterLayout layout) =>
        from row in Enumerable.Range(0, (layout.Height + Size - 1) / Size)
        from column in Enumerable.Range(0, (layout.Width + Size - 1) / Size)
        select (column, row);

    public static double[] Tile((int Column, int Row) tile, Func<int, int, double> surface) =>
        [
            .. Enumerable
                .Range(0, Size * Size)
                .Select(i => surface((tile.Column * Size) + (i % Size), (tile.Row * Size) + (i / Size))),
        ];

    public static double[] Expected(RasterLayout layout, CellType type, Func<int, int, double>? surface = null) =>
        [
            .. Enumerable
                .Range(0, layout.Width * layout.Height)
                .Select(i => (surface ?? Surface)(i % layout.Width, i / layout.Width))
                .Select(value => type == CellType.Float32 ? (float)value : value),
        ];

    public static string CodeOf(string path) => GdalTools.Run("gdalsrsinfo", "-o", "epsg", path).Trim();

    public static double[] GeoTransformOf(string path) =>
        [.. GdalTools.Info(path).GetProperty("geoTransform").EnumerateArray().Select(number => number.GetDouble())];
}
