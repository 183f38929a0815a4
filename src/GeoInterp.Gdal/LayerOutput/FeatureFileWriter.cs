namespace GeoInterp.Gdal;

/// <summary>Writes features, in order, to a GeoPackage, shapefile, GeoJSON or FlatGeobuf file.</summary>
internal sealed class FeatureFileWriter
{
    // Building a GeoPackage's spatial index takes several times as long as writing the rows.
    private const int MostIndexedRows = 100_000;

    private readonly string _path;
    private readonly string _driver;
    private readonly FeatureRows _rows;
    private readonly OutputFields _fields;

    private FeatureFileWriter(string path, string driver, FeatureRows rows)
    {
        _path = Path.GetFullPath(path);
        _driver = driver;
        _rows = rows;
        int longestName = IsShapefile ? ShapefileFields.LongestName : int.MaxValue;
        _fields = new OutputFields(rows.Columns, longestName, "A shapefile");
    }

    private bool IsShapefile => _driver == Drivers.Shapefile;

    public static bool Supports(string path) => DriverFor(path) is not null;

    /// <summary>
    /// Writes a new file in the format of its extension, with any sidecars beside it, and returns notes for the
    /// user. The layer is named like the file. Feature ids are not written: rows are numbered afresh.
    /// </summary>
    public static IReadOnlyList<string> Write(
        string path,
        FeatureRows rows,
        Crs? crs,
        CancellationToken cancellation = default
    )
    {
        string driver = DriverFor(path)
            ?? throw new InputException(
                $"'{Path.GetFileName(path)}' names no format for a layer. End it with .gpkg, .shp, .geojson or .fgb."
            );
        var writer = new FeatureFileWriter(path, driver, rows);
        writer.CheckFormatLimits(crs);
        writer.WriteLayer(crs, cancellation);
        writer.RequireReadsBack();
        return writer._fields.Notes;
    }

    private static string? DriverFor(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".gpkg" => Drivers.GeoPackage,
            ".shp" => Drivers.Shapefile,
            ".geojson" or ".json" => Drivers.GeoJson,
            ".fgb" => Drivers.FlatGeobuf,
            _ => null,
        };

    private void CheckFormatLimits(Crs? crs)
    {
        if (_driver == Drivers.FlatGeobuf)
        {
            const string Fix = "Write a .gpkg file.";
            InputException.Unless(_rows.AreAllLocated, $"FlatGeobuf would drop the rows that have no location. {Fix}");
            InputException.Unless(_rows.Count > 0, $"GDAL cannot write FlatGeobuf with no rows. {Fix}");
        }

        if (_driver != Drivers.GeoJson || crs?.IsSame(Crs.Wgs84) == true)
        {
            return;
        }

        if (crs is not null && !CrsIdentification.IsEpsg(crs.Code))
        {
            throw new InputException(
                $"GeoJSON cannot name the CRS {crs}, which has no EPSG code. Write a .gpkg file, or use {Setting.Crs}."
            );
        }

        _fields.Notes.Add(
            crs is null
                ? "The features have no CRS, and programs will read GeoJSON without one as longitude and latitude."
                : $"The GeoJSON file is in {crs.Code}. GIS programs read that, but web maps need {Setting.Crs} "
                    + "EPSG:4326."
        );
    }

    private void WriteLayer(Crs? crs, CancellationToken cancellation)
    {
        using var scope = GdalScope.Enter();
        using var dataset = Drivers.CreateEmpty(_driver, _path);
        scope.RequireWritten(_path, !dataset.IsInvalid);
        using var reference = crs?.CreateHandle() ?? new SpatialReferenceHandle();
        nint layer = GdalApi.GDALDatasetCreateLayer(dataset, LayerName(), reference, _rows.Type, LayerOptions());
        scope.RequireWritten(_path, layer != 0);
        foreach (var field in _fields.Fields)
        {
            scope.RequireWritten(_path, CreateField(layer, field));
        }

        bool inTransaction = _driver == Drivers.GeoPackage;
        scope.RequireWritten(_path, !inTransaction || GdalApi.GDALDatasetStartTransaction(dataset, force: 0) == 0);
        for (int row = 0; row < _rows.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            scope.RequireWritten(_path, CreateFeature(layer, row));
        }

        scope.RequireWritten(_path, !inTransaction || GdalApi.GDALDatasetCommitTransaction(dataset) == 0);
        dataset.CloseInScope();
        scope.RequireWritten(_path);

        // Cut text has a note already.
        _fields.Notes.AddRange(scope.Warnings.Where(text => !text.Contains("has been truncated")).Distinct());
    }

    // GeoPackage keeps names that start with gpkg for itself, and GDAL refuses punctuation at the start.
    private string LayerName()
    {
        string name = Path.GetFileNameWithoutExtension(_path);
        bool isPlain =
            name.Length > 0
            && char.IsLetterOrDigit(name[0])
            && !name.StartsWith("gpkg", StringComparison.OrdinalIgnoreCase)
            && !name.StartsWith("sqlite_", StringComparison.OrdinalIgnoreCase);
        string prefix = _rows.Kind == GeometryKind.Point ? "points_" : "shapes_";
        return isPlain || _driver != Drivers.GeoPackage ? name : prefix + name;
    }

    private string?[] LayerOptions() =>
        _driver switch
        {
            Drivers.GeoPackage =>
            [
                $"FID={_fields.KeyName}",
                $"GEOMETRY_NAME={_fields.GeometryName}",
                $"SPATIAL_INDEX={(_rows.Count <= MostIndexedRows ? "YES" : "NO")}",
                null,
            ],
            Drivers.Shapefile => ["ENCODING=UTF-8", null],
            Drivers.GeoJson => ["SIGNIFICANT_FIGURES=17", null],

            // An index would sort the rows.
            _ => ["SPATIAL_INDEX=NO", null],
        };

    private bool CreateField(nint layer, OutputField field)
    {
        bool needsText = field.Type.Kind switch
        {
            FieldKind.Time => _driver != Drivers.GeoJson,
            FieldKind.DateTime => IsShapefile,
            FieldKind.Date => _driver == Drivers.FlatGeobuf,
            _ => false,
        };
        var (width, decimals) = IsShapefile ? ShapefileFields.SizeOf(field, _fields.Notes) : (0, 0);
        nint definition = OgrApi.OGR_Fld_Create(field.Name, needsText ? FieldKind.Text : field.Type.Kind);
        OgrApi.OGR_Fld_SetSubType(definition, field.Type.Subkind);
        OgrApi.OGR_Fld_SetWidth(definition, width);
        OgrApi.OGR_Fld_SetPrecision(definition, decimals);
        int status = OgrApi.OGR_L_CreateField(layer, definition, approximate: 1);
        OgrApi.OGR_Fld_Destroy(definition);
        return status == 0;
    }

    private bool CreateFeature(nint layer, int row)
    {
        nint feature = OgrApi.OGR_F_Create(OgrApi.OGR_L_GetLayerDefn(layer));
        try
        {
            for (int index = 0; index < _fields.Fields.Count; index++)
            {
                SetField(feature, index, row);
            }

            return SetGeometry(feature, row) && OgrApi.OGR_L_CreateFeature(layer, feature) == 0;
        }
        finally
        {
            OgrApi.OGR_F_Destroy(feature);
        }
    }

    private void SetField(nint feature, int index, int row)
    {
        switch (_fields.Fields[index].Column)
        {
            case NumberColumn numbers when !double.IsNaN(numbers.Values[row]):
                OgrApi.OGR_F_SetFieldDouble(feature, index, numbers.Values[row]);
                break;
            case IntegerColumn integers when integers.Values[row] is { } value:
                OgrApi.OGR_F_SetFieldInteger64(feature, index, value);
                break;
            case TextColumn texts when texts.Values[row] is { } text:
                OgrApi.OGR_F_SetFieldString(feature, index, text);
                break;
            default:
                OgrApi.OGR_F_SetFieldNull(feature, index);
                break;
        }
    }

    private bool SetGeometry(nint feature, int row)
    {
        if (_rows.Wkb(row) is not { } wkb)
        {
            return true;
        }

        if (OgrApi.OGR_G_CreateFromWkb(wkb, 0, out nint geometry, wkb.Length) != 0)
        {
            return false;
        }

        // Text formats cannot hold the NaN of a point that lacks its Z.
        if (_rows is { Kind: GeometryKind.Point, HasZ: true } && !double.IsFinite(OgrApi.OGR_G_GetZ(geometry, 0)))
        {
            OgrApi.OGR_G_FlattenTo2D(geometry);
        }

        return OgrApi.OGR_F_SetGeometryDirectly(feature, geometry) == 0;
    }

    // Some drivers do not check their writes, so a full disk shows only as a cut-off file.
    private void RequireReadsBack()
    {
        try
        {
            using var source = VectorSource.Open(IsShapefile ? Path.ChangeExtension(_path, ".shp") : _path);
            long count = source.Layers is [var layer] ? layer.Summarise().Count : 0;
            if (count != _rows.Count)
            {
                throw WriteFailure.Of(_path, $"Only {count} of {_rows.Count} rows were stored.");
            }
        }
        catch (InputException)
        {
            throw WriteFailure.Of(_path, "The file came out incomplete.");
        }
    }
}
