using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A row for each point, with NaN for whatever is missing, and a count of values below a limit.</summary>
internal sealed record NumericPoints(
    double[] X,
    double[] Y,
    double[][] Columns,
    Func<int, string> NameOfRow,
    int BelowLimit
)
{
    /// <summary>Whether the field of times was read, and held dates rather than plain numbers.</summary>
    public bool HasDates { get; init; }
}

/// <summary>A table or a layer of points, open for reading. <see cref="Sources"/> lists the formats.</summary>
internal abstract class PointSource(SourceRequest request) : IDisposable
{
    protected const string GeometryZ = "@z";

    /// <summary>The source as messages name it. It holds no password.</summary>
    public abstract string Place { get; }

    public abstract IReadOnlyList<string> FieldNames { get; }

    /// <summary>The declared CRS, or else the source's own. A table may show its own only once it is read.</summary>
    public Crs? Crs => request.DeclaredCrs is { } declared ? field ??= Crs.Parse(declared) : OwnCrs;

    public virtual Crs? OwnCrs => null;

    public (Crs? OwnCrs, Crs? Crs, string Place) Origin => (OwnCrs, Crs, Place);

    /// <summary>Whether the rows have places. A table may lack the columns for them.</summary>
    public virtual bool HasCoordinates => true;

    /// <summary>Whether the fields that <see cref="ReadAll"/> gives hold the coordinates.</summary>
    public virtual bool HasCoordinateFields => true;

    /// <summary>
    /// Whether it applies, or itself refuses, the request's layer, condition, query and coordinate columns. Otherwise
    /// they are refused for it, so that none is ignored.
    /// </summary>
    protected virtual bool TakesSelection => false;

    protected SourceRequest Request => request;

    public static PointSource Open(SourceRequest request, JobContext context)
    {
        InputException.Unless(
            (request.X is null) == (request.Y is null),
            $"Give both {Setting.X.Of(request.Role)} and {Setting.Y.Of(request.Role)}, or neither."
        );
        var source = Sources.OpenPoints(request, context);
        if (!source.TakesSelection && request is not { Layer: null, Where: null, Sql: null, X: null })
        {
            source.Dispose();
            throw new InputException(
                $"{source.Place} is read whole, with its own coordinates. Leave out {Setting.Layer}, {Setting.Where}, "
                    + $"{Setting.Sql}, {Setting.X} and {Setting.Y}."
            );
        }

        return source;
    }

    /// <summary>The points with the named fields as numbers, in new arrays that the caller may change.</summary>
    public abstract NumericPoints ReadNumbers(IReadOnlyList<string> fields);

    /// <summary>The same, but the first field names categories, and its column holds indexes into the names.</summary>
    public virtual (NumericPoints Points, IReadOnlyList<string> Names) ReadCategories(IReadOnlyList<string> fields)
    {
        var points = ReadNumbers(fields);
        var (names, indexes) = Categories.Of(new NumberColumn("", points.Columns[0]), request.Table.MissingWords);
        return (points with { Columns = [indexes, .. points.Columns[1..]] }, names);
    }

    /// <summary>The points with all their fields, to be copied to an output.</summary>
    public virtual PointFeatures ReadAll()
    {
        var points = ReadNumbers([]);
        return new(points.X, points.Y, new long[points.X.Length], ReadFields());
    }

    /// <summary>All the fields, also of rows that have no places.</summary>
    public abstract IReadOnlyList<FieldColumn> ReadFields();

    /// <summary>A field's name as the source spells it.</summary>
    public string Spelling(string field) => IsGeometryZ(field) ? GeometryZ : FieldNames[IndexOf(field)];

    public bool Has(string field) => FieldNames.Contains(field, StringComparer.OrdinalIgnoreCase);

    public string ListFields() => FieldLookup.Listing(FieldNames);

    public virtual void Dispose() { }

    protected static bool IsGeometryZ(string field) => field.Equals(GeometryZ, StringComparison.OrdinalIgnoreCase);

    protected bool IsTime(string field) => request.Time is { } time && Spelling(time) == Spelling(field);

    protected (double[] Times, bool AreDates) ReadTimes(FieldColumn column, Func<int, string> nameOfRow) =>
        TimeColumns.Read(column, request.DateOrder, row => $"{nameOfRow(row)} of {Place}", request.Table);

    protected int IndexOf(string field) => FieldLookup.IndexOf(field, FieldNames, Place);
}
