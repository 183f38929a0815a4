using System.Globalization;
using System.Text;

namespace GeoInterp.Gdal;

/// <summary>The SQL that creates a table of features and fills it, keyed in the order of the rows.</summary>
internal sealed class PostgisStatements(string quotedTable, FeatureRows features, OutputFields fields, string srid)
{
    private const int StatementLength = 200_000;

    public IEnumerable<string> CreateAndFill()
    {
        string geometry = SqlText.Identifier(fields.GeometryName);
        string shape = $"{features.Kind}{(features.HasZ ? "Z" : "")}";
        var columns = fields.Fields.Select(field => $", {SqlText.Identifier(field.Name)} {TypeOf(field.Type)}");
        yield return $"CREATE TABLE {quotedTable} ({SqlText.Identifier(fields.KeyName)} bigint PRIMARY KEY"
            + $"{string.Concat(columns)}, {geometry} geometry({shape}, {srid}))";

        var rows = new StringBuilder();
        for (int row = 0; row < features.Count; row++)
        {
            rows.Append(rows.Length == 0 ? "(" : ",(").Append(row + 1);
            foreach (var field in fields.Fields)
            {
                rows.Append(',').Append(ValueOf(field.Column, row) ?? "NULL");
            }

            rows.Append(',').Append(GeometryOf(row) ?? "NULL").Append(')');
            if (rows.Length > StatementLength || row == features.Count - 1)
            {
                yield return $"INSERT INTO {quotedTable} VALUES {rows}";
                rows.Clear();
            }
        }

        yield return $"CREATE INDEX ON {quotedTable} USING gist ({geometry})";
    }

    private static string TypeOf(FieldType type) =>
        (type.Kind, type.Subkind) switch
        {
            (FieldKind.Integer, FieldSubkind.Boolean) => "boolean",
            (FieldKind.Integer, FieldSubkind.Int16) => "smallint",
            (FieldKind.Integer, _) => "integer",
            (FieldKind.Integer64, _) => "bigint",
            (FieldKind.Real, FieldSubkind.Float32) => "real",
            (FieldKind.Real, _) => "double precision",
            (FieldKind.Date, _) => "date",
            (FieldKind.Time, _) => "time",
            (FieldKind.DateTime, _) => "timestamp with time zone",
            _ => "text",
        };

    // A quoted value takes the type of its column.
    private static string? ValueOf(FieldColumn column, int row) =>
        column switch
        {
            NumberColumn numbers when !double.IsNaN(numbers.Values[row]) =>
                $"'{numbers.Values[row].ToString(CultureInfo.InvariantCulture)}'",
            IntegerColumn integers when integers.Values[row] is { } value =>
                $"'{value.ToString(CultureInfo.InvariantCulture)}'",
            TextColumn texts when texts.Values[row] is { } text => SqlText.Literal(text),
            _ => null,
        };

    // Well-known binary in hexadecimal carries every bit. A shape with no SRID takes that of its column.
    private string? GeometryOf(int row) => features.Wkb(row) is { } wkb ? $"'{Convert.ToHexString(wkb)}'" : null;
}
