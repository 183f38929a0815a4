namespace GeoInterp.Gdal;

/// <summary>The values of one field, one for each row.</summary>
internal abstract record FieldColumn(string Name)
{
    /// <summary>How the source layer stored the field, so that a written layer can do the same.</summary>
    public FieldType? StoredAs { get; init; }

    /// <summary>Joins columns of one kind, one below another.</summary>
    public static FieldColumn Join(FieldColumn[] parts) =>
        parts[0] switch
        {
            NumberColumn first => first with { Values = [.. parts.SelectMany(part => ((NumberColumn)part).Values)] },
            IntegerColumn first => first with { Values = [.. parts.SelectMany(part => ((IntegerColumn)part).Values)] },
            var first => new TextColumn(first.Name, [.. parts.SelectMany(part => ((TextColumn)part).Values)]),
        };

    public FieldColumn Take(int[] rows) =>
        this switch
        {
            NumberColumn numbers => numbers with { Values = Array.ConvertAll(rows, row => numbers.Values[row]) },
            IntegerColumn integers => integers with { Values = Array.ConvertAll(rows, row => integers.Values[row]) },
            TextColumn texts => texts with { Values = Array.ConvertAll(rows, row => texts.Values[row]) },
            _ => throw new System.Diagnostics.UnreachableException(),
        };
}

/// <summary>A column of real numbers, in which NaN stands for null.</summary>
internal sealed record NumberColumn(string Name, double[] Values) : FieldColumn(Name);

/// <summary>A column of integers, or of booleans as 0 and 1.</summary>
internal sealed record IntegerColumn(string Name, long?[] Values) : FieldColumn(Name);

/// <summary>A column of text, or of dates and times in ISO 8601.</summary>
internal sealed record TextColumn(string Name, string?[] Values) : FieldColumn(Name);
