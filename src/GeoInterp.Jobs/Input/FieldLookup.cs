using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Finds the field that a user names, in any letter case unless that leaves a doubt.</summary>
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

    public static int IndexOf(string field, IReadOnlyList<string> names, string place)
    {
        var matches = new List<int>();
        var wanted = field.Trim();
        for (var i = 0; i < names.Count; i++)
        {
            if (names[i] == field)
            {
                return i;
            }

            if (names[i].Equals(wanted, StringComparison.OrdinalIgnoreCase))
            {
                matches.Add(i);
            }
        }

        return matches.Count == 1
            ? matches[0]
            : throw new InputException(
                matches.Count == 0
                    ? $"There is no field '{field}' in {place}. {Listing(names)}"
                    : $"'{field}' could be {Text.List(matches.Select(i => $"'{names[i]}'"), "or")} in {place}. "
                        + "Spell it exactly."
            );
    }
}
