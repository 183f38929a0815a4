namespace GeoInterp.Cli;

/// <summary>Options that commands list together. In help, groups with one title stand under one heading.</summary>
internal sealed class OptionGroup(string title, params IEnumerable<Option> options)
{
    private readonly List<Option> _options = [.. options];

    public string Title => title;

    public IReadOnlyList<Option> Options => _options;

    /// <summary>Adds a row, while the table is being made.</summary>
    public void Add(Option row) => _options.Add(row);

    /// <summary>
    /// A copy in which each of these takes the place of the option with its name, or else comes last.
    /// </summary>
    public OptionGroup With(params Option[] changed) =>
        new(
            title,
            _options
                .Select(own => Array.Find(changed, other => other.Name == own.Name) ?? own)
                .Concat(changed)
                .DistinctBy(option => option.Name)
        );

    public OptionGroup Without(params Option[] unwanted) =>
        new(title, _options.ExceptBy(unwanted.Select(option => option.Name), option => option.Name));

    /// <summary>A group with this title and other options.</summary>
    public OptionGroup Only(params Option[] wanted) => new(title, wanted);

    public OptionGroup Titled(string other) => new(other, _options);
}
