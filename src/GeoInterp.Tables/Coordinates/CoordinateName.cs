namespace GeoInterp.Tables;

/// <summary>Ways to name a pair of axes. In a name such as "X (northing)" the later one decides.</summary>
internal enum AxisFamily
{
    Initials,
    XY,
    Compass,
    Degrees,
}

/// <summary>A column's name read as a coordinate.</summary>
/// <param name="IsX">The column runs east, not north.</param>
/// <param name="Family">How the axis is named.</param>
/// <param name="Qualifier">The name's other words and numbers, which its partner must share.</param>
/// <param name="IsCertain">The name is unlikely to mean anything else.</param>
internal sealed record CoordinateName(bool IsX, AxisFamily Family, string Qualifier, bool IsCertain)
{
    private const int LongestName = 80;

    // Each list has a space on both sides of every word.
    private const string DegreeUnits = " deg degree degrees dd ";
    private const string Units = DegreeUnits + "m km ft feet metre metres meter meters dec decimal ";
    private const string Qualifiers =
        " coord coords coordinate coordinates coordonnee coordenada koord koordinat "
        + "koordinate location loc pos position point pt centroid center centre utm wgs etrs euref nad gda mga bng "
        + "osgb rd gk lv epsg gps geo proj map site station sample well collar ";
    private const string Reversed = " w west westing s south southing ";

    /// <summary>The words for x and then y of each family.</summary>
    private static readonly string[] AxisWords =
    [
        " e ",
        " n ",
        " x ",
        " y ",
        " easting eastings east rechtswert ostwert ost øst öst est este oost ",
        " northing northings north hochwert nordwert nord norte noord ",
        " lon long lng longitude longitud längengrad laengengrad længdegrad lengtegraad ",
        " lat latitude latitud breitengrad breddegrad breedtegraad ",
    ];

    public static CoordinateName? Parse(string name)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        int bracket = name.AsSpan().IndexOfAny('(', '[');
        int remarksAt = bracket > 0 ? bracket : name.Length;
        var words = Split(name[..remarksAt]);
        if (!words.Exists(word => AxisOf(word) >= 0))
        {
            return null;
        }

        int axis = -1;
        bool isInDegrees = false,
            isReversed = false;
        foreach (string word in words.Concat(Split(name[remarksAt..])))
        {
            axis = Math.Max(axis, AxisOf(word));
            isInDegrees |= IsAmong(word, DegreeUnits);
            isReversed |= IsAmong(word, Reversed);
        }

        var family = (AxisFamily)(axis / 2);
        var others = words.FindAll(word => AxisOf(word) < 0 && !IsAmong(word, Units));
        bool isFamiliar = others.TrueForAll(word => IsAmong(word, Qualifiers) || char.IsAsciiDigit(word[0]));
        // Velocities and errors are often named east and north too.
        bool isVague = family == AxisFamily.Initials || words.Exists(word => word is "east" or "north");
        if ((isReversed && family == AxisFamily.Degrees) || (isVague && !isFamiliar))
        {
            return null;
        }

        return new CoordinateName(
            axis % 2 == 0,
            isInDegrees || name.Contains('°') ? AxisFamily.Degrees : family,
            string.Join(' ', others),
            isFamiliar && (family != AxisFamily.Initials || others.Count > 0)
        );
    }

    /// <summary>Whether this name is the x that goes with another as y.</summary>
    public bool IsXOf(CoordinateName? y) =>
        IsX && y is { IsX: false } && y.Family == Family && y.Qualifier == Qualifier;

    private static int AxisOf(string word) => Array.FindIndex(AxisWords, words => IsAmong(word, words));

    private static bool IsAmong(string word, string words) => words.Contains($" {word} ", StringComparison.Ordinal);

    /// <summary>Splits at punctuation, at digits and at capitals that start a word.</summary>
    private static List<string> Split(string name)
    {
        List<string> words = [];
        for (int start = 0, end = 1; start < name.Length; start = end++)
        {
            if (char.IsLetterOrDigit(name[start]))
            {
                while (
                    end < name.Length
                    && char.IsLetterOrDigit(name[end])
                    && char.IsDigit(name[end]) == char.IsDigit(name[start])
                    && !(char.IsUpper(name[end]) && char.IsLower(name[end - 1]))
                )
                {
                    end++;
                }

                words.AddRange(Unglue(name[start..end].ToLowerInvariant()));
            }
        }

        return words;
    }

    /// <summary>Splits glued words such as xcoord and utmx, but not Mn, because a unit never leads.</summary>
    private static string[] Unglue(string word)
    {
        if (AxisOf(word) >= 0 || IsAmong(word, Qualifiers) || IsAmong(word, Units))
        {
            return [word];
        }

        for (int cut = 1; cut < word.Length; cut++)
        {
            string head = word[..cut];
            string tail = word[cut..];
            bool isGlued = IsAmong(head, Qualifiers + "decimal ")
                ? AxisOf(tail) >= 0
                : (IsAmong(tail, Qualifiers) || IsAmong(tail, Units)) && AxisOf(head) >= 0;
            if (isGlued)
            {
                return [head, tail];
            }
        }

        return [word];
    }
}
