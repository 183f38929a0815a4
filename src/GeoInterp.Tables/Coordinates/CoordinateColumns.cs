namespace GeoInterp.Tables;

/// <summary>Finds a table's coordinates by their names, in either order.</summary>
internal static class CoordinateColumns
{
    /// <summary>Finds the best pair, projected rather than in degrees. A doubtful choice adds a note.</summary>
    public static (int X, int Y, bool AreLongitudeLatitude)? Find(
        IReadOnlyList<string> columns,
        ICollection<string>? notes = null
    )
    {
        var pairs = Pairs(columns);
        if (pairs.Count == 0)
        {
            return null;
        }

        var best = pairs[0];
        foreach (var pair in pairs)
        {
            if (pair.Rank > best.Rank)
            {
                best = pair;
            }
        }

        if (notes is not null && (pairs.Count > 1 || !best.Name.IsCertain))
        {
            string rival = pairs.Find(pair => pair != best) is { } other ? $", not {Describe(other, columns)}" : "";
            notes.Add(
                $"The coordinates are {Describe(best, columns)}{rival}. For others, give {Setting.X} and {Setting.Y}."
            );
        }

        return (best.X, best.Y, best.Name.Family == AxisFamily.Degrees);
    }

    public static bool AreAmong(IReadOnlyList<string> columns) => Pairs(columns).Count > 0;

    private static string Describe(Pair pair, IReadOnlyList<string> columns) =>
        $"{Wording.Quote(columns[pair.X])} and {Wording.Quote(columns[pair.Y])}";

    private static List<Pair> Pairs(IReadOnlyList<string> columns)
    {
        CoordinateName?[] names = [.. columns.Select(CoordinateName.Parse)];
        List<Pair> pairs = [];
        for (int x = 0; x < names.Length; x++)
        {
            for (int y = 0; y < names.Length; y++)
            {
                if (names[x] is { } name && name.IsXOf(names[y]))
                {
                    // R writes its row numbers as X, beside x and y.
                    bool isSameCase = char.IsUpper(columns[x][0]) == char.IsUpper(columns[y][0]);
                    int rank = (name.IsCertain ? 4 : 0) + (name.Family == AxisFamily.Degrees ? 0 : 2);
                    pairs.Add(new Pair(x, y, name, rank + (isSameCase ? 1 : 0)));
                }
            }
        }

        return pairs;
    }

    private sealed record Pair(int X, int Y, CoordinateName Name, int Rank);
}
