using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The fields that a job adds to those that it copies from a source.</summary>
internal static class AddedFields
{
    /// <summary>Puts results after the copied fields. A copied field that has a result's name gets a number.</summary>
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
