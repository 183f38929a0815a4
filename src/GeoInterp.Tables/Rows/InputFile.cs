namespace GeoInterp.Tables;

internal static class InputFile
{
    /// <summary>Opens a file for shared reading, because a spreadsheet program often has it open.</summary>
    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder, not a table" : "does not exist";
            throw new InputException($"{path} {problem}. Check the path.");
        }

        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (stream.CanSeek)
            {
                return stream;
            }

            stream.Dispose();
            throw new InputException($"{path} is a pipe, and a table is read more than once. Save it to a file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, error);
        }
    }

    public static EnvironmentException Unreadable(string path, Exception error) =>
        new($"Could not read {path}: {error.Message}", error);
}
