using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Finds the field that a user names, and reads one of any type as numbers.</summary>
internal static class FieldLookup
{
    private const int ListedFields = 60;

    public static string Listing(IReadOnlyList<string> names)
    {
        var ending = names.Count > ListedFields ? ", …" : ".";
        return names.Count == 0
            ? "It has no fields."
            : $"Its fields are: {string.Join(", ", names.Take(ListedFields))}{ending}";
    }

    /// <summary>The field with exactly that name, or else the only one that has it in another letter case.</summary>
    public static int IndexOf(string field, IReadOnlyList<string> names, string place)
    {
        var all = names.ToList();
        var alike = all.FindAll(name => name.Equals(field.Trim(), StringComparison.OrdinalIgnoreCase));
        return alike switch
        {
            _ when all.Contains(field) => all.IndexOf(field),
            [var only] => all.IndexOf(only),
            [] => throw new InputException($"There is no field '{field}' in {place}. {Listing(names)}"),
            _ => throw new InputException(
                $"'{field}' could be {Text.List(alike.Select(name => $"'{name}'"), "or")} in {place}. Spell it exactly."
            ),
        };
    }

    /// <summary>The values, with NaN where one is missing, and how many were below a detection limit.</summary>
    public static (double[] Values, int BelowLimit) AsNumbers(
        this FieldColumn column,
        Func<int, string> nameOfRow,
        TableOptions options,
        List<string> notes
    ) =>
        column switch
        {
            NumberColumn numbers => (numbers.Values, 0),
            IntegerColumn integers => (Array.ConvertAll(integers.Values, value => value ?? double.NaN), 0),
            _ => NumberText.ParseColumn(((TextColumn)column).Values, nameOfRow, options, notes),
        };
}
