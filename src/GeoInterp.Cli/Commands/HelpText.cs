namespace GeoInterp.Cli;

/// <summary>What --help and --help-all print.</summary>
internal static class HelpText
{
    private const int Width = 100;
    private const int Indent = 30;

    public static string Overview(Subcommand[] commands) =>
        $"""
            GeoInterp turns point measurements into maps.

            Usage: geointerp COMMAND INPUT [options]

            {string.Join('\n', commands.Select(command => $"  {command.Name, -13}{command.Purpose}"))}

            INPUT is a GIS file, a table, a workbook or a PostGIS connection; for contour, a raster.
            geointerp COMMAND --help lists a command's usual options, and --help-all lists all of them.
            geointerp --version prints the version.

            Example:
              {new GridCommand().Examples[0]}
            """;

    public static string Of(Subcommand command, bool showsAll)
    {
        List<string> parts = [command.Purpose, $"Usage: {command.Usage}{(command.Options is [] ? "" : " [options]")}"];
        foreach (var section in command.Groups.GroupBy(group => group.Title))
        {
            var shown = section.SelectMany(group => group.Options).Where(IsShown).ToArray();
            if (shown.Length > 0)
            {
                parts.Add($"{section.Key}:\n{string.Join('\n', shown.SelectMany(Lines))}");
            }
        }

        if (!command.Options.All(IsShown))
        {
            parts.Add($"--help-all shows all {command.Options.Length} options.");
        }

        parts.Add($"Example:\n  {string.Join("\n  ", command.Examples)}");
        return string.Join("\n\n", parts);

        bool IsShown(Option option) => showsAll || option.Has(OptionTraits.Usual);
    }

    private static IEnumerable<string> Lines(Option option)
    {
        var names = option.Alias is null ? option.Name : $"{option.Alias}, {option.Name}";
        var line = $"  {names} {option.Values}".PadRight(Indent);
        foreach (var word in option.Help.Split(' '))
        {
            if (line.Length + word.Length >= Width)
            {
                yield return line;
                line = new string(' ', Indent);
            }

            line += $" {word}";
        }

        yield return line;
    }
}
