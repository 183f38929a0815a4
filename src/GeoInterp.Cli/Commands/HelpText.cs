namespace GeoInterp.Cli;

/// <summary>What --help and --help-all print.</summary>
internal static class HelpText
{
    private const int Width = 100;
    private const int Indent = 30;

    public static void WriteOverview(Subcommand[] commands, TextWriter output)
    {
        output.WriteLine("GeoInterp turns point measurements into maps.\n\nUsage: geointerp COMMAND INPUT [options]\n");
        foreach (var command in commands)
        {
            output.WriteLine($"  {command.Name, -13}{command.Purpose}");
        }

        output.WriteLine("\nINPUT is a GIS file, a table, a workbook or a PostGIS connection; for contour, a raster.");
        output.WriteLine("geointerp COMMAND --help lists a command's usual options, and --help-all lists all of them.");
        output.WriteLine($"geointerp --version prints the version.\n\nExample:\n  {new GridCommand().Examples[0]}");
    }

    public static void Write(Subcommand command, bool showsAll, TextWriter output)
    {
        output.WriteLine(
            $"{command.Purpose}\n\nUsage: {command.Usage}{(command.Options.Length > 0 ? " [options]" : "")}"
        );
        foreach (var section in command.Groups.GroupBy(group => group.Title))
        {
            var shown = section.SelectMany(group => group.Options).Where(IsShown).ToList();
            if (shown.Count > 0)
            {
                output.WriteLine($"\n{section.Key}:");
                shown.ForEach(option => Write(option, output));
            }
        }

        if (!command.Options.All(IsShown))
        {
            output.WriteLine($"\nThese are the usual options. --help-all shows all {command.Options.Length}.");
        }

        output.WriteLine($"\nExample:\n  {string.Join("\n  ", command.Examples)}");

        bool IsShown(Option option) => showsAll || option.Has(OptionTraits.Usual);
    }

    private static void Write(Option option, TextWriter output)
    {
        var names = option.Alias is null ? option.Name : $"{option.Alias}, {option.Name}";
        var line = $"  {names} {option.Values}".PadRight(Indent);
        foreach (var word in option.Help.Split(' '))
        {
            if (line.Length + word.Length >= Width)
            {
                output.WriteLine(line);
                line = new string(' ', Indent);
            }

            line += $" {word}";
        }

        output.WriteLine(line);
    }
}
