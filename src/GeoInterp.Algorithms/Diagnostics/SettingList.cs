namespace GeoInterp.Algorithms;

/// <summary>A setting and its values, as text that reads back exactly. A flag has no values.</summary>
internal sealed record SettingValue(Setting Setting, params string[] Words);

/// <summary>
/// The settings that something has, in the order in which they are shown. Null and false add nothing.
/// </summary>
internal sealed class SettingList : List<SettingValue>
{
    public void Add(SettingList more) => AddRange(more);

    public void Add(Setting setting, bool isSet)
    {
        if (isSet)
        {
            Add(new SettingValue(setting));
        }
    }

    public void Add(Setting setting, string? word) => Add(setting, new[] { word });

    public void Add(Setting setting, double? number) => Add(setting, number is { } given ? Text.Exact(given) : null);

    /// <summary>A setting that takes several numbers at once.</summary>
    public void Add(Setting setting, double[]? numbers)
    {
        if (numbers is not null)
        {
            Add(new SettingValue(setting, Array.ConvertAll(numbers, Text.Exact)));
        }
    }

    /// <summary>A setting that is repeated for each word.</summary>
    public void Add(Setting setting, IEnumerable<string?> words) =>
        AddRange(words.OfType<string>().Select(word => new SettingValue(setting, word)));
}
