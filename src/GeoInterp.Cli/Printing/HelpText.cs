namespace GeoInterp.Cli;

internal static class HelpText
{
    private const int Width = 100;
    private const int Indent = 30;

    public static void WriteOverview(TextWriter output)
    {
        output.WriteLine("GeoInterp turns point measurements into maps.\n\nUsage: geointerp COMMAND INPUT [options]\n");
        foreach (var command in Subcommand.All)
        {
            output.WriteLine($"  {command.Name, -13}{command.Purpose}");
        }

        output.WriteLine("\nINPUT is a GIS file, a table, a workbook or a PostGIS connection; for contour, a raster.");
        output.WriteLine(
            "geointerp COMMAND --help lists a command's options, and geointerp --version prints the version."
        );
        output.WriteLine($"\nExample:\n  {Subcommand.All.OfType<GridCommand>().Single().Examples[0]}");
    }

    public static void Write(Subcommand command, TextWriter output)
    {
        output.WriteLine($"{command.Purpose}\n\nUsage: {command.Usage} [options]");
        foreach (var group in command.Groups)
        {
            output.WriteLine($"\n{group.Title}:");
            foreach (var option in group.Options)
            {
                var line = $"  {(option.Alias is null ? "" : $"{option.Alias}, ")}{option} {option.Values}".PadRight(
                    Indent
                );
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

        output.WriteLine($"\nExample:\n  {string.Join("\n  ", command.Examples)}");
    }
}
