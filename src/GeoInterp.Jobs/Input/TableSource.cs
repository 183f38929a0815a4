using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Points in a text table or a workbook, located by two columns or by well-known text.</summary>
internal sealed class TableSource : TableRows
{
    /// <summary>Stands for the Z of well-known text among the indexes of columns.</summary>
    private const int WktZ = -1;

    private readonly int[] _coordinates = [];
    private string? _ownCrs;

    public TableSource(SourceRequest request, JobContext context)
        : base(request, context)
    {
        var notes = new List<string>(Table.Notes);
        var areDegrees = false;
        var usual =
            request.UsualCoordinates is { } names && Has(names.X) && Has(names.Y) ? request.UsualCoordinates : null;
        if ((request.X ?? usual?.X, request.Y ?? usual?.Y) is ({ } x, { } y))
        {
            _coordinates = [IndexOf(x), IndexOf(y)];
            InputException.Unless(
                _coordinates[0] != _coordinates[1],
                $"{Setting.X.Of(request.Role)} and {Setting.Y.Of(request.Role)} name the same column."
            );
            var named = CoordinateColumns.Find([FieldNames[_coordinates[0]], FieldNames[_coordinates[1]]]);
            areDegrees = named is { AreLongitudeLatitude: true };
            InputException.Unless(
                named is not { AreLongitudeLatitude: true, X: 1 },
                $"{Setting.X.Of(request.Role)} is the longitude and {Setting.Y.Of(request.Role)} the latitude, but "
                    + $"they name '{x}' and '{y}'. Swap them."
            );
        }
        else if (CoordinateColumns.Find(FieldNames, notes) is { } found)
        {
            _coordinates = [found.X, found.Y];
            areDegrees = found.AreLongitudeLatitude;
        }

        if (areDegrees && request.DeclaredCrs is null)
        {
            _ownCrs = "EPSG:4326";
            notes.Add(
                $"The coordinates of {Place} are named like longitude and latitude, so they are taken as EPSG:4326."
            );
        }

        context.Note(notes);
    }

    public override Crs? OwnCrs => _ownCrs is null ? null : field ??= Crs.Parse(_ownCrs);

    public override bool HasCoordinates => _coordinates.Length > 0 || Table.WktColumn is not null;

    protected override bool TakesSelection => true;

    public override NumericPoints ReadNumbers(IReadOnlyList<string> fields)
    {
        if (fields.FirstOrDefault(IsTime) is not { } time || IsGeometryZ(time))
        {
            return ReadPlainNumbers(fields);
        }

        // Times that are plain numbers are read with the other columns, which help to tell the decimal mark.
        var text = ReadText(IndexOf(time));
        var isText = TimeColumns.HoldsWords(text, Request.Table);
        List<string> plain = [.. fields.Where(name => !(isText && IsTime(name)))];
        var points = ReadPlainNumbers(plain);
        FieldColumn column = isText ? text : new NumberColumn(text.Name, points.Columns[plain.IndexOf(time)]);
        var (times, areDates) = ReadTimes(column, points.NameOfRow);
        var columns = fields.Select(name => IsTime(name) ? times : points.Columns[plain.IndexOf(name)]);
        return points with { Columns = [.. columns], HasDates = areDates };
    }

    public override (NumericPoints Points, IReadOnlyList<string> Names) ReadCategories(IReadOnlyList<string> fields)
    {
        if (IsGeometryZ(fields[0]))
        {
            return base.ReadCategories(fields);
        }

        var (names, indexes) = Categories.Of(ReadText(IndexOf(fields[0])), Request.Table.MissingWords);
        var points = ReadNumbers([.. fields.Skip(1)]);
        return (points with { Columns = [indexes, .. points.Columns] }, names);
    }

    public override PointFeatures ReadAll()
    {
        var points = base.ReadAll();
        FieldColumn[] columns = [.. points.Columns];
        foreach (var (index, values) in _coordinates.Zip([points.X, points.Y]))
        {
            columns[index] = new NumberColumn(columns[index].Name, [.. values]);
        }

        return points with
        {
            Columns = columns,
        };
    }

    private NumericPoints ReadPlainNumbers(IReadOnlyList<string> fields)
    {
        InputException.Unless(
            HasCoordinates,
            $"No columns of {Place} are named like coordinates. Name them with {Setting.X.Of(Request.Role)} and "
                + $"{Setting.Y.Of(Request.Role)}. {ListFields()}"
        );
        var shapes = _coordinates.Length == 0 && Table.WktColumn is { } wkt ? ReadShapes(wkt) : null;
        var heights = shapes?.Columns[0] ?? [];
        var indexes = fields.Select(name => IsGeometryZ(name) ? IndexOfZ(heights) : IndexOf(name)).ToList();
        var wanted = indexes.Where(index => index != WktZ).Concat(_coordinates).Distinct().ToList();
        var numbers = shapes is not null && wanted.Count == 0 ? shapes : ReadColumns(wanted);

        // Coordinates are reprojected in place, so a value that is also one needs its own copy.
        var columns = indexes.Select(index => _coordinates.Contains(index) ? [.. Column(index)] : Column(index));
        return numbers with
        {
            X = shapes?.X ?? Column(_coordinates[0]),
            Y = shapes?.Y ?? Column(_coordinates[1]),
            Columns = [.. columns],
        };

        double[] Column(int index) => index == WktZ ? heights : numbers.Columns[wanted.IndexOf(index)];
    }

    /// <summary>Reads places from well-known text, with their Z as the one column, and notes their CRS.</summary>
    private NumericPoints ReadShapes(int column)
    {
        var shapes = Table.ReadWktPoints(column);
        _ownCrs ??= shapes.Srid > 0 ? $"EPSG:{shapes.Srid}" : null;
        return new(Filter(shapes.X), Filter(shapes.Y), [Filter(shapes.Z)], RowNames(shapes.Lines), 0);
    }

    /// <summary>The column that @z means.</summary>
    private int IndexOfZ(double[] wktHeights) =>
        wktHeights.Any(double.IsFinite) ? WktZ
        : !Table.HasHeader && FieldNames.Count > 2 ? 2
        : Has("z") ? IndexOf("z")
        : throw new InputException($"The points of {Place} have no Z. Name a column in place of @z. {ListFields()}");
}
