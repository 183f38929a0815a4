using System.Globalization;
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>Writes a command's options as a job file, without passwords.</summary>
internal static class JobWriter
{
    public static void Write(string path, DataCommand command, GivenOptions given, JobContext context)
    {
        InputException.Unless(
            Path.GetExtension(path).Equals(".toml", StringComparison.OrdinalIgnoreCase),
            $"A job file is TOML. End '{path}' with .toml."
        );
        var staged = context.Outputs.Claim(path);
        var folder = JobFile.FolderOf(path);
        OptionSpec[] passing =
        [
            RunOptions.SaveJob,
            RunOptions.Overwrite,
            RunOptions.Json,
            RunOptions.Quiet,
            RunOptions.Verbose,
        ];
        string[] lines =
        [
            $"{JobFile.VersionKey} = {JobFile.Version}",
            $"command = {Quote(command.Name)}",
            .. given.HasInput ? [$"input = {Quote(Stored(null, given.Input))}"] : (string[])[],
            .. from option in command.Options.Except(passing)
            where given.Peek(option)
            let values = Array.ConvertAll(given.Texts(option), value => Literal(Stored(option, value)))
            select $"{option.Name} = "
                + $"{(values.Length == 0 ? "true" : values is [var only] ? only : $"[{string.Join(", ", values)}]")}",
        ];
        File.WriteAllLines(staged, lines);

        string Stored(OptionSpec? option, string value)
        {
            var open = PostgisConnection.Redact(value);
            context.Note(open == value ? [] : ["The job file holds no password. Give it in PGPASSWORD or ~/.pgpass."]);
            return JobPaths.Move(option, open, ".", Relative).Replace("${", "$${");
        }

        // A full path stays one, unless the file would travel with the job.
        string Relative(string file) =>
            Path.GetRelativePath(folder, Path.GetFullPath(file)) is var relative
            && Path.IsPathRooted(file)
            && relative.StartsWith("..", StringComparison.Ordinal)
                ? file
                : relative.Replace(Path.DirectorySeparatorChar, '/');
    }

    /// <summary>A number where it reads back as the same text, which a field named 007 would not.</summary>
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
