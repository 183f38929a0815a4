using System.Text;

namespace GeoInterp.Gdal;

internal sealed record OutputField(string Name, FieldType Type, FieldColumn Column);

/// <summary>The names and types that columns get in a written layer.</summary>
internal sealed class OutputFields
{
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly int _longestName;

    /// <summary>Shortens names to <paramref name="longestName"/> bytes, noting that the format made it so.</summary>
    public OutputFields(IReadOnlyList<FieldColumn> columns, int longestName, string format)
    {
        _longestName = longestName;
        foreach (var column in columns)
        {
            if (column.Name.Length == 0 || !_taken.Add(column.Name))
            {
                string fault = column.Name.Length == 0 ? "a field with no name" : $"two fields named '{column.Name}'";
                throw new InputException($"The output would have {fault}. Rename the field in the input.");
            }
        }

        Fields = [.. columns.Select(column => new OutputField(FittingName(column.Name), TypeOf(column), column))];
        KeyName = Unused("fid");
        GeometryName = Unused("geom");
        var renamed = Fields.Where(field => field.Name != field.Column.Name);
        string changes = string.Join(", ", renamed.Select(field => $"'{field.Column.Name}' became '{field.Name}'"));
        if (changes.Length > 0)
        {
            Notes.Add($"{format} allows field names of {longestName} bytes, so {changes}.");
        }
    }

    public IReadOnlyList<OutputField> Fields { get; }

    /// <summary>A name for the primary key that no field has.</summary>
    public string KeyName { get; }

    public string GeometryName { get; }

    public List<string> Notes { get; } = [];

    private static FieldType TypeOf(FieldColumn column) =>
        (column, column.StoredAs) switch
        {
            (NumberColumn, { Kind: FieldKind.Real } stored) => stored,
            (NumberColumn numbers, { IsInteger: true } stored) when numbers.Values.All(IsWholeOrNull) => stored,
            (NumberColumn, _) => new FieldType(FieldKind.Real),
            (IntegerColumn, { IsInteger: true } stored) => stored,
            (IntegerColumn, _) => new FieldType(FieldKind.Integer64),
            (_, { IsTemporal: true } stored) => stored,
            _ => new FieldType(FieldKind.Text),
        };

    private static bool IsWholeOrNull(double value) =>
        double.IsNaN(value) || (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue);

    private bool Fits(string name) => Encoding.UTF8.GetByteCount(name) <= _longestName;

    private string FittingName(string name) => Fits(name) ? name : Unused(name);

    private string Unused(string name)
    {
        for (int number = 0; ; number++)
        {
            string stem = name,
                suffix = number == 0 ? "" : $"_{number}";
            while (!Fits(stem + suffix) || char.IsHighSurrogate(stem[^1]))
            {
                stem = stem[..^1];
            }

            if (_taken.Add(stem + suffix))
            {
                return stem + suffix;
            }
        }
    }
}
