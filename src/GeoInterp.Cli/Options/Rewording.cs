namespace GeoInterp.Cli;

internal static class Rewording
{
    /// <summary>The group with other help for an option, where a command gives it a narrower meaning.</summary>
    public static OptionGroup Reword(this OptionGroup group, string name, string help) =>
        group with
        {
            Options = Array.ConvertAll(group.Options, option =>
                option.Name == name ? option with { Help = help } : option
            ),
        };
}
