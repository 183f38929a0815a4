namespace GeoInterp.Cli;

/// <summary>
/// An option's long name, the words that stand for its values in help (none for a flag), and its meaning.
/// <paramref name="AppliesTo"/> completes "it is for …" when the option is given where it has no effect.
/// </summary>
internal sealed record OptionSpec(string Name, string Values, string Help, string? AppliesTo = null)
{
    public string? Alias { get; init; }

    public bool Repeats { get; init; }

    public int ValueCount => Values.Length == 0 ? 0 : Values.AsSpan().Count(' ') + 1;

    public override string ToString() => $"--{Name}";
}

internal sealed record OptionGroup(string Title, params OptionSpec[] Options);
