using System.Data;
using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoInterp.Tables;

/// <summary>An SQL condition on a table's rows: comparisons, IN, LIKE and IS NULL, joined by AND, OR and NOT.</summary>
internal static partial class RowCondition
{
    /// <summary>For each row, whether it meets the condition. A missing value meets no comparison.</summary>
    public static bool[] Evaluate(string condition, IReadOnlyList<TypedColumn> columns, string place)
    {
        var count = columns[0].Numbers?.Length ?? columns[0].Text?.Length;
        using var table = new DataTable { CaseSensitive = true, Locale = CultureInfo.InvariantCulture };
        TypedColumn[] used =
        [
            .. columns.Where(one => condition.Contains(one.Name, StringComparison.OrdinalIgnoreCase)),
        ];
        foreach (var column in used)
        {
            table.Columns.Add(column.Name, column.Numbers is null ? typeof(string) : typeof(double));
        }

        table.BeginLoadData();
        for (var row = 0; row < count; row++)
        {
            table.Rows.Add(Array.ConvertAll(used, column => ValueOf(column, row)));
        }

        table.EndLoadData();
        try
        {
            var met = table.Select(Token().Replace(condition, InDataTableDialect)).ToHashSet();
            return [.. table.Rows.Cast<DataRow>().Select(met.Contains)];
        }
        catch (Exception error)
            when (error is DataException or FormatException or ArgumentException or OverflowException)
        {
            throw new InputException(
                $"The condition failed on {place}: {error.Message} Put text in 'single quotes' and names in \"double "
                    + $"quotes\". The columns: {string.Join(", ", columns.Select(column => column.Name))}.",
                error
            );
        }
    }

    private static object? ValueOf(TypedColumn column, int row) =>
        column.Numbers is { } numbers && !double.IsNaN(numbers[row]) ? numbers[row] : column.Text?[row];

    private static string InDataTableDialect(Match token) =>
        token.Value switch
        {
            "!=" => "<>",
            ['"', .. var name, '"'] => $"[{name.Replace("\"\"", "\"").Replace("\\", "\\\\").Replace("]", "\\]")}]",
            var text => text,
        };

    [GeneratedRegex("""'(?:[^']|'')*'|"(?:[^"]|"")*"|!=""")]
    private static partial Regex Token();
}
