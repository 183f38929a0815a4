namespace GeoInterp.Gdal;

/// <summary>Reads points one feature at a time, which works for every format and field type.</summary>
internal sealed class FeaturePointReader(string place, ColumnBuilder[] columns)
{
    private readonly List<double> _x = [];
    private readonly List<double> _y = [];
    private readonly List<long> _ids = [];
    private List<double>? _z;

    /// <summary>Adds a row for each point of the feature, or one without a location if it has none.</summary>
    public void Add(nint feature)
    {
        int rowsBefore = _x.Count;
        AddPoints(feature, OgrApi.OGR_F_GetGeometryRef(feature));
        if (_x.Count == rowsBefore)
        {
            AddRow(feature, double.NaN, double.NaN, double.NaN);
        }
    }

    public PointFeatures Build() =>
        new(_x.ToArray(), _y.ToArray(), _ids.ToArray(), Array.ConvertAll(columns, column => column.Build()))
        {
            Z = _z?.ToArray(),
        };

    private void AddPoints(nint feature, nint geometry)
    {
        if (Geometries.IsAbsent(geometry))
        {
            return;
        }

        switch (Geometries.KindOf(geometry))
        {
            case GeometryKind.Point:
                OgrApi.OGR_G_GetPoint(geometry, 0, out double x, out double y, out double z);
                AddRow(feature, x, y, OgrApi.OGR_G_Is3D(geometry) != 0 ? z : double.NaN);
                break;
            case GeometryKind.MultiPoint or GeometryKind.Collection:
                foreach (nint member in Geometries.MembersOf(geometry))
                {
                    AddPoints(feature, member);
                }

                break;
            case var kind:
                throw new InputException(
                    new Diagnostic(
                        $"Feature {OgrApi.OGR_F_GetFID(feature)} of {place} is a {Geometries.NameOf(geometry)}, "
                            + $"not a point. Select the points with {Setting.Where} or {Setting.Sql}, or convert the "
                            + "feature to points.",
                        Geometries.IsLines(kind) ? DiagnosticCode.LinesForPoints : DiagnosticCode.General
                    )
                );
        }
    }

    private void AddRow(nint feature, double x, double y, double z)
    {
        if (_z is null && !double.IsNaN(z))
        {
            _z = [.. Enumerable.Repeat(double.NaN, _x.Count)];
        }

        _x.Add(x);
        _y.Add(y);
        _z?.Add(z);
        _ids.Add(OgrApi.OGR_F_GetFID(feature));
        foreach (var column in columns)
        {
            column.Add(feature);
        }
    }
}
