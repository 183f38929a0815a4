namespace GeoInterp.Gdal;

/// <summary>A layer of an open <see cref="VectorSource"/>. Use it on one thread at a time.</summary>
internal sealed class VectorLayer(LayerSelection selection)
{
    // The expected count sizes the arrays, and comes from a file that may be damaged.
    private const int MostRowsInBatches = 200_000_000;

    private readonly Lazy<Crs?> _crs = new(() => ReadCrs(selection));
    private FieldInfo[]? _fields;

    public LayerSelection Selection => selection;

    public string Name => Selection.Name;

    public Crs? Crs => _crs.Value;

    public IReadOnlyList<FieldInfo> Fields => _fields ??= Selection.Fields();

    /// <summary>The layer as messages name it, such as: layer 'wells' of 'survey.gpkg'.</summary>
    public string Place => Selection.Place;

    /// <summary>The key column that gives the feature ids, if there is one. It is not among the fields.</summary>
    public string? IdColumn
    {
        get
        {
            using var scope = GdalScope.Enter();
            string name = NativeText.Read(OgrApi.OGR_L_GetFIDColumn(Selection.Handle));
            return name.Length > 0 ? name : null;
        }
    }

    /// <summary>Describes the layer. The count and extent are the file's own record where it keeps one.</summary>
    public LayerSummary Summarise()
    {
        using var scope = GdalScope.Enter();
        uint type = Selection.GeometryType();
        _ = Selection.Rewind(wantedFields: null);
        long count = OgrApi.OGR_L_GetFeatureCount(Selection.Handle, force: 1);
        Selection.ThrowIfFailed(scope);

        double[] box = new double[4];
        bool hasExtent = count > 0 && OgrApi.OGR_L_GetExtent(Selection.Handle, box, force: 1) == 0;
        BoundingBox? extent = hasExtent ? new BoundingBox(box[0], box[2], box[1], box[3]) : null;
        return new LayerSummary(Name, Geometries.NameOfType(type), count, Crs, extent, Fields)
        {
            HasPoints = Geometries.IsPoints(Geometries.KindOfType(type)),
        };
    }

    /// <summary>Reads every point with the fields at those indexes of <see cref="Fields"/>, in that order.</summary>
    public PointFeatures ReadPoints(IReadOnlyList<int> fieldIndexes, bool integersAsNumbers)
    {
        using var scope = GdalScope.Enter();
        FieldInfo[] fields = ReadableFields(fieldIndexes);
        bool areNumbers = fields.All(field => ColumnBuilder.ReadsAsNumbers(field, integersAsNumbers));
        if (areNumbers && ReadInBatches(fieldIndexes, fields) is { } points)
        {
            return points;
        }

        var reader = new FeaturePointReader(Place, Builders(fieldIndexes, integersAsNumbers));
        Selection.ForEach(fieldIndexes, reader.Add);
        return reader.Build();
    }

    /// <summary>Reads every polygon, reprojected if both the layer and the caller have a CRS.</summary>
    public PolygonFeatures ReadPolygons(Crs? target, IReadOnlyList<int>? fieldIndexes = null)
    {
        List<IReadOnlyList<PolygonPart>> shapes = [];
        var (ids, columns) = ReadShapes(fieldIndexes ?? [], (shape, _) => shapes.Add(shape.Polygons()));
        var polygons = new PolygonFeatures(shapes, ids, columns);
        return Crs is null || target is null ? polygons : polygons.Reproject(Crs, target, Place);
    }

    /// <summary>Reads every line, with all the fields.</summary>
    public LineFeatures ReadLines()
    {
        List<LinePart> parts = [];
        int[] fieldIndexes = [.. Enumerable.Range(0, Fields.Count)];
        var (ids, columns) = ReadShapes(fieldIndexes, (shape, row) => parts.AddRange(shape.Lines(row)));
        return new LineFeatures(parts, ids, columns);
    }

    /// <summary>Reads the id and the fields of each feature, and passes on its geometry with its row.</summary>
    private (long[] Ids, FieldColumn[] Columns) ReadShapes(
        IReadOnlyList<int> fieldIndexes,
        Action<ShapeReader, int> add
    )
    {
        using var scope = GdalScope.Enter();
        _ = ReadableFields(fieldIndexes);
        var columns = Builders(fieldIndexes, integersAsNumbers: false);
        string place = Place;
        List<long> ids = [];
        Selection.ForEach(fieldIndexes, feature =>
        {
            add(new ShapeReader(feature, place), ids.Count);
            ids.Add(OgrApi.OGR_F_GetFID(feature));
            Array.ForEach(columns, column => column.Add(feature));
        });
        return ([.. ids], Array.ConvertAll(columns, column => column.Build()));
    }

    private FieldInfo[] ReadableFields(IReadOnlyList<int> fieldIndexes)
    {
        FieldInfo[] fields = [.. fieldIndexes.Select(index => Fields[index])];
        Selection.Dataset.RequireReadable(Selection, fields);
        return fields;
    }

    private ColumnBuilder[] Builders(IReadOnlyList<int> fieldIndexes, bool integersAsNumbers) =>
        [.. fieldIndexes.Select(index => new ColumnBuilder(Fields[index], index, integersAsNumbers))];

    private PointFeatures? ReadInBatches(IReadOnlyList<int> fieldIndexes, FieldInfo[] fields)
    {
        if (Selection is not { Query: null, Dataset: SqliteDataset { Driver: Drivers.GeoPackage } dataset })
        {
            return null;
        }

        _ = Selection.Rewind(fieldIndexes);
        long count = OgrApi.OGR_L_GetFeatureCount(Selection.Handle, force: 1);
        var points = count is > 0 and <= MostRowsInBatches
            ? ArrowPointReader.TryRead(Selection.Handle, fields, (int)count)
            : null;

        // A batch shows a geometry with a damaged header as null, without an error.
        bool hasNulls = points is not null && Array.Exists(points.X, double.IsNaN);
        return hasNulls && dataset.HasDamagedGeometry(Selection) ? null : points;
    }

    private static Crs? ReadCrs(LayerSelection selection)
    {
        using var scope = GdalScope.Enter();
        return selection.Dataset.CrsOf(selection);
    }
}
