using System.Globalization;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>Writes a command's options as a job file, without passwords.</summary>
internal static class JobWriter
{
    public const string VersionKey = "format-version";
    public const int Version = 1;

    /// <summary>
    /// A job file's folder. Links are followed, so that all its names lead to one state and one lock.
    /// </summary>
    public static string FolderOf(string path) => Path.GetFullPath("..", StagedOutputs.Resolve(path));

    public static void Write(string path, DataCommand command, GivenOptions given, JobContext context)
    {
        InputException.Unless(
            Path.GetExtension(path).Equals(".toml", StringComparison.OrdinalIgnoreCase),
            $"A job file is TOML. End '{path}' with .toml."
        );
        var staged = context.Outputs.Claim(path);
        var folder = FolderOf(path);
        List<string> lines = [$"{VersionKey} = {Version}", $"{CommandKey.Key} = {Quote(command.Name)}"];
        if (given.HasInput)
        {
            lines.Add($"{InputKey.Key} = {Quote(Stored(InputKey, given.Input))}");
        }

        foreach (var option in given.Options.Where(option => !option.Has(OptionTraits.OfOneRun)))
        {
            var value = Array.ConvertAll(given.PeekTexts(option), text => Literal(Stored(option, text))) switch
            {
                [] => "true",
                [var only] => only,
                var several => $"[{string.Join(", ", several)}]",
            };
            lines.Add($"{option.Key} = {value}");
        }

        File.WriteAllLines(staged, lines);

        string Stored(Option option, string value)
        {
            var redacted = PostgisConnection.Redact(value);
            if (redacted != value)
            {
                context.Note("The job file holds no password. Give it in PGPASSWORD or ~/.pgpass.");
            }

            return OptionPaths.Move(option, redacted, ".", Relative).Replace("${", "$${");
        }

        // A full path stays one, unless the file would travel with the job.
        string Relative(string file)
        {
            var relative = Path.GetRelativePath(folder, Path.GetFullPath(file));
            var staysFull = Path.IsPathRooted(file) && relative.StartsWith("..", StringComparison.Ordinal);
            return staysFull ? file : relative.Replace(Path.DirectorySeparatorChar, '/');
        }
    }

    /// <summary>
    /// A value in TOML. It is a number only if it reads back as the same text, which a field named 007 would not.
    /// </summary>
    private static string Literal(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) < 1e15
        && Text.Exact(number) == value
            ? value
            : Quote(value);

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}"
        : char.IsControl(letter) ? $"\\u{(int)letter:x4}"
        : $"{letter}";
}
