namespace GeoInterp.Gdal;

/// <summary>Collects one field from feature after feature.</summary>
internal sealed class ColumnBuilder(FieldInfo field, int index, bool integersAsNumbers)
{
    private readonly List<double>? _numbers = ReadsAsNumbers(field, integersAsNumbers) ? [] : null;
    private readonly List<long?>? _integers = field.Type.IsInteger && !integersAsNumbers ? [] : null;
    private readonly List<string?> _texts = [];

    public static bool ReadsAsNumbers(FieldInfo field, bool integersAsNumbers) =>
        field.IsNumeric && (integersAsNumbers || !field.Type.IsInteger);

    public void Add(nint feature)
    {
        // GDAL returns 0 or an empty string for a null.
        bool present = OgrApi.OGR_F_IsFieldSetAndNotNull(feature, index) != 0;
        if (_numbers is not null)
        {
            _numbers.Add(present ? OgrApi.OGR_F_GetFieldAsDouble(feature, index) : double.NaN);
        }
        else if (_integers is not null)
        {
            _integers.Add(present ? OgrApi.OGR_F_GetFieldAsInteger64(feature, index) : null);
        }
        else
        {
            _texts.Add(present ? TextOf(feature) : null);
        }
    }

    public FieldColumn Build()
    {
        FieldColumn column = (_numbers, _integers) switch
        {
            ({ } numbers, _) => new NumberColumn(field.Name, numbers.ToArray()),
            (_, { } integers) => new IntegerColumn(field.Name, integers.ToArray()),
            _ => new TextColumn(field.Name, _texts.ToArray()),
        };
        return column with { StoredAs = field.Type };
    }

    private static string ZoneSuffix(int zone)
    {
        // 0 is unknown, 1 is local time, 100 is UTC, and each step from there is a quarter of an hour.
        int minutes = Math.Abs(zone - 100) * 15;
        return zone switch
        {
            <= 1 => "",
            100 => "Z",
            _ => $"{(zone > 100 ? '+' : '-')}{minutes / 60:00}:{minutes % 60:00}",
        };
    }

    private string TextOf(nint feature)
    {
        if (!field.Type.IsTemporal)
        {
            return NativeText.Read(OgrApi.OGR_F_GetFieldAsString(feature, index));
        }

        _ = OgrApi.OGR_F_GetFieldAsDateTimeEx(
            feature,
            index,
            out int year,
            out int month,
            out int day,
            out int hour,
            out int minute,
            out float second,
            out int zone
        );
        string date = FormattableString.Invariant($"{year:0000}-{month:00}-{day:00}");
        string time = FormattableString.Invariant($"{hour:00}:{minute:00}:{second:00.###}");
        return field.Type.Kind switch
        {
            FieldKind.Date => date,
            FieldKind.Time => time,
            _ => $"{date}T{time}{ZoneSuffix(zone)}",
        };
    }
}
