using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

internal static class AddedFields
{
    /// <summary>Results keep their names, so a copied field that is in the way gets a number.</summary>
    public static FieldColumn[] Append(IReadOnlyList<FieldColumn> copied, FieldColumn[] results, JobContext context)
    {
        FieldColumn[] all = [.. copied, .. results];
        for (var i = 0; i < copied.Count; i++)
        {
            var old = copied[i].Name;
            if (Has(results, old))
            {
                var name = Enumerable.Range(1, all.Length).Select(n => $"{old}_{n}").First(next => !Has(all, next));
                all[i] = copied[i] with { Name = name };
                context.Note($"The copied field '{old}' is written as '{name}'.");
            }
        }

        return all;
    }

    /// <summary>The names of categories that are numbered from 1.</summary>
    public static TextColumn Categories(string name, double[] numbers, IReadOnlyList<string> names) =>
        new(name, Array.ConvertAll(numbers, number => number > 0 ? names[(int)number - 1] : null));

    private static bool Has(FieldColumn[] columns, string name) =>
        columns.Any(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
