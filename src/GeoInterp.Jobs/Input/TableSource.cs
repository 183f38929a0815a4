using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Points in a text table or a workbook, located by two columns or by well-known text.</summary>
internal sealed class TableSource : PointSource
{
    private readonly TableRows _rows;
    private readonly Table _table;
    private readonly int[] _coordinates = [];
    private string? _ownCrs;

    public TableSource(SourceRequest request, JobContext context)
        : base(request)
    {
        _rows = new TableRows(request, context);
        _table = _rows.Table;
        var notes = new List<string>(_table.Notes);
        var areDegrees = false;
        var usual =
            request.UsualCoordinates is var (usualX, usualY) && Has(usualX) && Has(usualY)
                ? request.UsualCoordinates
                : null;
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

    public override string Place => _rows.Place;

    public override IReadOnlyList<string> FieldNames => _table.Columns;

    public override Crs? OwnCrs => _ownCrs is null ? null : field ??= Crs.Parse(_ownCrs);

    public override bool HasCoordinateFields => true;

    public IReadOnlyList<string> Sheets => _table.Sheets;

    public override bool HasCoordinates => _coordinates.Length > 0 || _table.WktColumn is not null;

    public override NumericPoints ReadNumbers(IReadOnlyList<string> fields)
    {
        if (fields.FirstOrDefault(IsTime) is not { } time || IsGeometryZ(time))
        {
            return ReadPlainNumbers(fields);
        }

        // Plain numbers are read with the other columns, which help to settle the decimal mark.
        var text = _rows.ReadText(IndexOf(time));
        var isText = TimeColumns.HoldsWords(text, Request.Table);
        List<string> plain = [.. fields.Where(name => !(isText && IsTime(name)))];
        var points = ReadPlainNumbers(plain);
        var (times, areDates) = Dates.Of(
            isText ? text : new NumberColumn(text.Name, points.Columns[plain.IndexOf(time)]),
            Request.DateOrder,
            row => $"{points.NameOfRow(row)} of {Place}",
            Request.Table
        );
        return points with
        {
            Columns = [.. fields.Select(name => IsTime(name) ? times : points.Columns[plain.IndexOf(name)])],
            HasDates = areDates,
        };
    }

    private NumericPoints ReadPlainNumbers(IReadOnlyList<string> fields)
    {
        InputException.Unless(
            HasCoordinates,
            $"No columns of {Place} are named like coordinates. Name them with {Setting.X.Of(Request.Role)} and "
                + $"{Setting.Y.Of(Request.Role)}. {ListFields()}"
        );
        var (shapes, srid) = _coordinates.Length == 0 ? _rows.ReadShapes(_table.WktColumn!.Value) : default;
        _ownCrs ??= srid > 0 ? $"EPSG:{srid}" : null;
        var indexes = fields
            .Select(name => IsGeometryZ(name) ? ThirdCoordinate(shapes?.Columns[0]) : IndexOf(name))
            .ToList();
        var wanted = indexes.Where(index => index >= 0).Concat(_coordinates).Distinct().ToList();
        var numbers = wanted.Count > 0 ? _rows.ReadNumbers(wanted) : shapes!;
        return numbers with
        {
            X = shapes?.X ?? Column(_coordinates[0]),
            Y = shapes?.Y ?? Column(_coordinates[1]),

            // Coordinates are reprojected in place, so a value that is also one needs its own copy.
            Columns =
            [
                .. indexes.Select(index =>
                    index < 0 ? shapes!.Columns[0]
                    : _coordinates.Contains(index) ? [.. Column(index)]
                    : Column(index)
                ),
            ],
        };

        double[] Column(int index) => numbers.Columns[wanted.IndexOf(index)];
    }

    public override (NumericPoints Points, IReadOnlyList<string> Names) ReadCategories(IReadOnlyList<string> fields)
    {
        if (IsGeometryZ(fields[0]))
        {
            return base.ReadCategories(fields);
        }

        var (names, indexes) = Categories.Of(_rows.ReadText(IndexOf(fields[0])), Request.Table.MissingWords);
        var points = ReadNumbers([.. fields.Skip(1)]);
        return (points with { Columns = [indexes, .. points.Columns] }, names);
    }

    public override IReadOnlyList<FieldColumn> ReadFields() => _rows.ReadFields();

    public override PointFeatures ReadAll()
    {
        var points = ReadNumbers([]);
        var columns = ReadFields()
            .Select(
                (column, i) =>
                    _coordinates.Contains(i)
                        ? new NumberColumn(column.Name, [.. i == _coordinates[0] ? points.X : points.Y])
                        : column
            );
        return new(points.X, points.Y, new long[points.X.Length], [.. columns]);
    }

    private bool Has(string column) => FieldNames.Contains(column, StringComparer.OrdinalIgnoreCase);

    /// <summary>The column that @z means, or -1 for the Z of well-known text.</summary>
    private int ThirdCoordinate(double[]? heights) =>
        heights is not null && heights.Any(double.IsFinite) ? -1
        : !_table.HasHeader && FieldNames.Count > 2 ? 2
        : Has("z") ? IndexOf("z")
        : throw new InputException($"The points of {Place} have no Z. Name a column in place of @z. {ListFields()}");
}
