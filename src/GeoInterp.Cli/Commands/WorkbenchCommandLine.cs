using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using GeoInterp.Workbench;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>Reads the workbench's options as those of a command, after the input that explore was given.</summary>
internal sealed class WorkbenchCommandLine(GivenOptions start, int threads, Session session) : ICommandLine
{
    private readonly GridCommand _grid = new();

    public int Threads => threads;

    public JsonObject Start =>
        new()
        {
            ["layer"] = InputOptions.Read(start).Points.Layer,
            ["value"] = start.PeekText(Value),
            ["model"] = start.PeekText(Model),
        };

    public InputRequest Input(string[] options) => Read(new InfoCommand(), Words(options), InputOptions.Read);

    public VariogramRequest Variogram(string[] options) =>
        Read(new VariogramCommand(), Words(options), VariogramCommand.Read);

    public GridRequest Grid(string[] options) => Read(_grid, [.. Words(options), "-o", "map.tif"], GridCommand.Read);

    public string Describe(string[] options) => OptionText.Command(["geointerp", .. GridWords(options)]);

    public string Export(string[] options, ExportKind kind, string folder, CancellationToken cancellation)
    {
        InputException.Unless(
            kind != ExportKind.Variance || Grid(options).Method.HasVariance,
            "Only kriging has a variance."
        );
        var raster = Path.Combine(folder, GridWords(options)[^1]);
        var path = kind switch
        {
            ExportKind.Estimate => raster,
            ExportKind.Variance => GridRequest.VariancePathFor(raster),
            _ => Path.ChangeExtension(raster, kind == ExportKind.Job ? "toml" : "html"),
        };
        using var own = new Session(GridWords(options), TextWriter.Null, new(TextWriter.Null, false), cancellation);
        string[] words = [.. Words(options), "-o", raster];
        if (kind == ExportKind.Job)
        {
            // The job is saved elsewhere, so its input needs a whole path.
            words[0] = OptionPaths.Move(InputKey, words[0], ".", Path.GetFullPath);
            var context = own.Begin(threads, overwrite: false);
            JobWriter.Write(path, _grid, ArgumentParser.Parse(_grid, words), context);
            context.Outputs.Commit();
        }
        else
        {
            string[] report = kind == ExportKind.Report ? ["--report", path] : [];
            _grid.Execute(ArgumentParser.Parse(_grid, [.. words, .. report, "--threads", $"{threads}"]), own);
        }

        return path;
    }

    public JsonObject Json(InfoResult result) => SurveyJson.Of(result);

    public JsonObject Json(VariogramResult result) => SurveyJson.Of(result);

    public JsonObject Json(Scores scores) => JsonParts.Of(scores);

    public string Explain(Exception failure) => session.Explain(failure).Message;

    private static TRequest Read<TRequest>(Subcommand command, string[] words, Func<GivenOptions, TRequest> read)
    {
        var given = ArgumentParser.Parse(command, words);
        InputException.Unless(given.PeekTexts(Value).Length <= 1, "The workbench shows one field.");
        var request = read(given);
        given.RefuseUnasked();
        return request;
    }

    /// <summary>The grid command. It ends with the output, named for the field in safe letters.</summary>
    private string[] GridWords(string[] options)
    {
        var field = Grid(options).Input.Value ?? "";
        var name = string.Concat(field.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_').Take(60));
        return [_grid.Name, .. Words(options), "-o", $"{(name == "" ? "map" : name)}.tif"];
    }

    /// <summary>The input and its options at the start, and then the page's options, which take their place.</summary>
    private string[] Words(string[] options)
    {
        var replaced = options.Select(word => word.Split('=')[0]).ToHashSet();
        var kept = InputGroup.Options.Where(option => !replaced.Contains(option.Name));
        var words = kept.SelectMany(option => start.PeekTexts(option).SelectMany(text => new[] { option.Name, text }));
        return [start.Input, .. words, .. options];
    }
}
