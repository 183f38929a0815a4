namespace GeoInterp.Gdal;

/// <summary>
/// Reads a CRS as a user gives it. Only the known forms reach GDAL, which would fetch a URL and take any other
/// word as part of some CRS's name.
/// </summary>
internal static class CrsDefinition
{
    private const string Advice = "Give a code such as EPSG:25832, WKT, a PROJ string or the path of a .prj file.";
    private const int LongestFile = 100_000;
    private const int LongestQuote = 80;

    public static SpatialReferenceHandle Read(string text)
    {
        bool isFile = File.Exists(text);
        string definition = (isFile ? ReadFile(text) : text).Trim();
        string quoted = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        string subject = isFile ? $"The CRS in the file '{text}'" : $"The CRS '{quoted}'";
        if (definition.Length > 0 && definition.All(char.IsAsciiDigit))
        {
            definition = "EPSG:" + definition;
        }

        if (!HasKnownForm(definition))
        {
            string cause = isFile ? "is not in a known form" : "is neither a definition nor an existing file";
            throw new InputException($"{subject} {cause}. {Advice}");
        }

        using var scope = GdalScope.Enter();
        var reference = SpatialReferences.From(definition);
        return reference.IsInvalid
            ? throw new InputException($"{subject} is not valid: {scope.Reason} {Advice}")
            : reference;
    }

    public static bool HasKnownForm(string definition)
    {
        int wordLength = definition.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_').Count();
        string rest = definition[wordLength..].TrimStart();
        if (wordLength == 0)
        {
            return rest.StartsWith('+') || rest.StartsWith('{');
        }

        bool isCode = rest.StartsWith(':') && rest.All(c => char.IsAsciiLetterOrDigit(c) || ":+._,".Contains(c));
        return isCode || rest.StartsWith('[') || definition.Equals("WGS84", StringComparison.OrdinalIgnoreCase);
    }

    private static string ReadFile(string path)
    {
        try
        {
            return new FileInfo(path).Length > LongestFile ? "" : File.ReadAllText(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new EnvironmentException($"Cannot read the CRS file '{path}': {failure.Message}", failure);
        }
    }
}
