using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The cells of a run's rasters: their bands, their grid and their type.</summary>
internal sealed record RasterShape(
    Interpolator Method,
    RasterLayout Layout,
    CellType Type,
    GridLevels? Levels = null,
    IReadOnlyList<Band>? OwnBands = null
)
{
    /// <summary>Its own bands or else the method's, each at every level in turn.</summary>
    public IReadOnlyList<Band> Bands { get; } = Levels?.Spread(OwnBands ?? Method.Bands) ?? OwnBands ?? Method.Bands;

    public int Depth => Levels?.Count ?? 1;

    public (int Index, Band Band)[] BandsOf(Product product) =>
        [.. Bands.Index().Where(band => band.Item.Product == product)];
}

/// <summary>What rasters say of themselves.</summary>
internal sealed record RasterHeader(string Field, IReadOnlyDictionary<string, string> Metadata)
{
    public const string RunIdKey = "GEOINTERP_RUN_ID";
}

/// <summary>The claimed rasters of a run: one for each kind of result, with a band for each of that kind.</summary>
internal sealed class RasterSet : IDisposable
{
    private readonly Product[] _products;
    private readonly RasterOutput[] _rasters;
    private readonly RasterTables? _tables;
    private readonly bool _isByPixel;
    private RasterShape? _shape;
    private int[][] _bands = [];

    public RasterSet(GridRequest request, JobContext context)
    {
        _products = request.Products;
        _isByPixel = request.Storage.IsByPixel;
        _tables = request.Table is null ? null : new RasterTables(request, context);
        _rasters =
        [
            .. _products.Select(
                (product, i) =>
                {
                    var format = request.FormatOf(product);
                    return new RasterOutput(
                        _tables?.Files[i] ?? context.Outputs.Claim(request.PathOf(product)),
                        format,
                        request.Storage
                    );
                }
            ),
        ];
    }

    private RasterShape Shape => _shape ?? throw new InvalidOperationException("The rasters were not checked.");

    /// <summary>Finds out before the work whether the destinations can hold the results.</summary>
    public void Check(RasterShape shape)
    {
        shape.Method.Check();
        _shape = shape;
        _bands = Array.ConvertAll(_products, product => Array.ConvertAll(shape.BandsOf(product), band => band.Index));
        InputException.Unless(
            shape.Depth == 1 || !_isByPixel,
            $"Levels and times are written one band at a time. Leave out {Setting.Co} INTERLEAVE=PIXEL."
        );
        _tables?.Check(shape.Layout.Crs);
        foreach (var (raster, bands) in _rasters.Zip(_bands))
        {
            raster.Check(shape.Layout, shape.Type, bands.Length);
            raster.Cube = shape.Levels is { } levels
                ? new(levels.Field.IsTime, levels.Field.HasDates, levels.Field.Name, levels.Values)
                : null;
        }
    }

    /// <summary>
    /// With the <paramref name="statistics"/> of each raster and band, the rasters take tiles that are packed already.
    /// </summary>
    public void Open(RasterHeader header, CellStatistics[][]? statistics = null)
    {
        _tables?.RunId = header.Metadata.GetValueOrDefault(RasterHeader.RunIdKey, _tables.RunId);
        foreach (var (i, raster) in _rasters.Index())
        {
            var descriptions = Array.ConvertAll(Shape.BandsOf(_products[i]), band => band.Band.Describe(header.Field));
            raster.Open(Shape.Layout, Shape.Type, descriptions, header.Metadata, isPacked: statistics is not null);
            if (_products[i] == Product.Category && Shape.Method is Kriging { Indicators.Categories: { } names })
            {
                raster.NameCategories(names);
            }

            if (statistics is not null)
            {
                raster.TakePacked(statistics[i]);
            }
        }
    }

    public void WriteTile(RasterTile tile, double[][] cells)
    {
        if (Shape.Depth > 1)
        {
            foreach (var band in _bands.SelectMany(bands => bands).Where(band => band % Shape.Depth == tile.LevelIndex))
            {
                WriteBand(band, tile, cells[band / Shape.Depth]);
            }

            return;
        }

        foreach (var (raster, bands) in _rasters.Zip(_bands))
        {
            raster.WriteTile(tile.Column, tile.Row, Array.ConvertAll(bands, band => cells[band]));
        }
    }

    /// <summary>Names the values of the first raster.</summary>
    public void NameCategories(IReadOnlyList<string> names) => _rasters[0].NameCategories(names);

    /// <summary>Writes one of the shape's bands alone.</summary>
    public void WriteBand(int band, RasterTile tile, double[] cells)
    {
        var raster = Array.IndexOf(_products, Shape.Bands[band].Product);
        _rasters[raster].WriteBand(Array.BinarySearch(_bands[raster], band), tile.Column, tile.Row, cells);
    }

    /// <summary>Makes room for a packed tile, from the lengths of each raster's blocks.</summary>
    public void Reserve(int tile, int[][] lengths)
    {
        foreach (var (raster, own) in _rasters.Zip(lengths))
        {
            raster.Reserve(tile, own);
        }
    }

    /// <summary>Takes the blocks of all rasters, one after another. Thread-safe.</summary>
    public void WritePacked(int tile, ReadOnlyMemory<byte> blocks, int[][] lengths)
    {
        foreach (var (raster, own) in _rasters.Zip(lengths))
        {
            raster.WritePacked(tile, blocks[..own.Sum()]);
            blocks = blocks[own.Sum()..];
        }
    }

    public void Complete() => Array.ForEach(_rasters, raster => raster.Complete());

    public void Dispose() => Array.ForEach(_rasters, raster => raster.Dispose());
}
