namespace GeoInterp.Tables;

/// <summary>Gives every column a name of its own that a user can type.</summary>
internal static class ColumnNames
{
    public static string[] Positional(int count)
    {
        var names = new string[count];
        for (int i = 0; i < count; i++)
        {
            names[i] = i < 3 ? "xyz"[i].ToString() : Numbered(i);
        }

        return names;
    }

    public static string[] FromHeader(string[] headings, string source, List<string> notes)
    {
        var names = Array.ConvertAll(headings, Tidy);
        HashSet<string> taken = [.. names],
            given = [];
        for (int i = 0; i < names.Length; i++)
        {
            string heading = names[i];
            if (heading.Length > 0 && given.Add(heading))
            {
                continue;
            }

            names[i] = heading.Length == 0 ? Numbered(i) : $"{heading}_{i + 1}";
            while (!taken.Add(names[i]))
            {
                names[i] += "_";
            }

            if (heading.Length > 0)
            {
                notes.Add(
                    $"{source}: column {i + 1} repeats the name {Wording.Quote(heading)}, so it is named "
                        + $"{Wording.Quote(names[i])}."
                );
            }
        }

        return names;
    }

    private static string Numbered(int index) => $"column{index + 1}";

    /// <summary>Wrapped headings and unusual blanks become single spaces; invisible characters go.</summary>
    private static string Tidy(string heading)
    {
        var tidy = new char[heading.Length];
        int length = 0;
        foreach (char character in heading)
        {
            bool isBlank = char.IsWhiteSpace(character) || char.IsControl(character);
            if (isBlank ? length > 0 && tidy[length - 1] != ' ' : character is not ('\u200B' or '\uFEFF'))
            {
                tidy[length++] = isBlank ? ' ' : character;
            }
        }

        return new string(tidy, 0, length).TrimEnd();
    }
}
