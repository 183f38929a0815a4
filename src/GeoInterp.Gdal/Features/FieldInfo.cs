namespace GeoInterp.Gdal;

internal sealed record FieldInfo(string Name, bool IsNumeric)
{
    public FieldType Type { get; init; } = new(IsNumeric ? FieldKind.Real : FieldKind.Text);
}

/// <summary>How a layer stores a field.</summary>
internal sealed record FieldType(FieldKind Kind, FieldSubkind Subkind = FieldSubkind.None)
{
    public bool IsInteger => Kind is FieldKind.Integer or FieldKind.Integer64;

    public bool IsTemporal => Kind is FieldKind.Date or FieldKind.Time or FieldKind.DateTime;

    /// <summary>The type in a word, for listings.</summary>
    public string Name =>
        Kind switch
        {
            FieldKind.Integer when Subkind == FieldSubkind.Boolean => "boolean",
            FieldKind.Integer or FieldKind.Integer64 => "integer",
            FieldKind.Real => "real",
            FieldKind.Text => "text",
            FieldKind.Date => "date",
            FieldKind.Time => "time",
            FieldKind.DateTime => "datetime",
            FieldKind.Binary => "binary",
            _ => "list",
        };
}
