using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;

namespace GeoInterp.Gdal;

/// <summary>The files of one shapefile, on disk or in an archive, found in any letter case.</summary>
internal sealed class ShapefileParts
{
    private const int LongestSidecar = 100_000;
    private const int DescriptorLength = 32;
    private const int NameLength = 11;
    private const byte LastAscii = 127;
    private const int LanguageOffset = 29;
    private const byte SystemCodePage = 0x57;

    private static readonly string[] Extensions = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    private readonly string _stem;
    private readonly Dictionary<string, string> _paths = [];

    /// <summary>Takes the path of any part, and the paths of the files around it.</summary>
    public ShapefileParts(string part, IReadOnlyList<string> neighbours)
    {
        _stem = Path.ChangeExtension(part, null);
        foreach (string extension in Extensions)
        {
            // A stem in the same case wins, in case Wells.shp and wells.shp both exist.
            string name = _stem + extension;
            string[] alike = [.. neighbours.Where(path => path.Equals(name, StringComparison.OrdinalIgnoreCase))];
            string? path = Array.Find(alike, path => path == part)
                ?? Array.Find(alike, path => path.StartsWith(_stem, StringComparison.Ordinal))
                ?? alike.FirstOrDefault();
            if (path is not null)
            {
                _paths[extension] = path;
            }
        }
    }

    public bool HasShapes => _paths.ContainsKey(".shp");

    public IEnumerable<string> Paths => _paths.Values;

    public void RequireWhole(string shownAs)
    {
        FileIntegrity.CheckShapefile(_paths[".shp"], Required(".shx"), Required(".dbf"), shownAs);

        string Required(string extension) =>
            _paths.GetValueOrDefault(extension)
            ?? throw new InputException(
                $"'{shownAs}' is incomplete: {Path.GetFileName(_stem)}{extension} is missing. A shapefile's .shp, .shx "
                    + $"and .dbf files belong in one folder. {FileIntegrity.Advice}"
            );
    }

    /// <summary>
    /// The path for GDAL, which looks only for extensions in all small letters or all capitals and would go without
    /// the others. A shapefile with such names is copied to that folder in memory.
    /// </summary>
    public string PathToOpen(string memoryFolder)
    {
        if (_paths.All(part => part.Value == _stem + part.Key || part.Value == _stem + part.Key.ToUpperInvariant()))
        {
            return _paths[".shp"];
        }

        string copy = $"{memoryFolder}/{Guid.NewGuid():N}/{Path.GetFileName(_stem)}";
        foreach (var (extension, path) in _paths)
        {
            if (CplApi.CPLCopyFile(copy + extension, path) != 0)
            {
                throw new EnvironmentException($"Cannot read '{path}'. Check its permissions.");
            }
        }

        return copy + ".shp";
    }

    /// <summary>The encoding to give GDAL, empty for plain ASCII, or null to leave it to the header.</summary>
    public string? Encoding()
    {
        if (DeclaredEncoding() is { } declared)
        {
            return declared;
        }

        // Many programs write UTF-8 under a header that names no code page, or just "the system's".
        byte[] start = VirtualFile.ReadStart(_paths[".dbf"], ushort.MaxValue, out _);
        if (start[LanguageOffset] is not (0 or SystemCodePage))
        {
            return null;
        }

        int firstRow = BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(8));
        foreach (byte[] block in VirtualFile.ReadBlocks(_paths[".dbf"], firstRow).Append(FieldNames(start[..firstRow])))
        {
            // The ends of a block may cut through a character.
            int first = Array.FindIndex(block, code => code <= LastAscii);
            var text = first < 0 ? [] : block.AsSpan(first..Array.FindLastIndex(block, code => code <= LastAscii));
            if (!Ascii.IsValid(text))
            {
                return Utf8.IsValid(text) ? "UTF-8" : "CP1252";
            }
        }

        return "";
    }

    /// <summary>The text of the .prj file; empty if there is none.</summary>
    public string ProjectionText() => TextOf(".prj");

    /// <summary>The header with zeros in place of all but the names of the fields.</summary>
    private static byte[] FieldNames(byte[] header)
    {
        byte[] names = new byte[header.Length];
        for (int field = DescriptorLength; field + DescriptorLength <= header.Length; field += DescriptorLength)
        {
            for (int i = field; i < field + NameLength && header[i] != 0; i++)
            {
                names[i] = header[i];
            }
        }

        return names;
    }

    // The reader honours a byte-order mark, which GDAL would take as part of the text.
    private string TextOf(string extension)
    {
        byte[] bytes = _paths.TryGetValue(extension, out string? path)
            ? VirtualFile.ReadStart(path, LongestSidecar, out _)
            : [];
        using var reader = new StreamReader(new MemoryStream(bytes));
        return reader.ReadToEnd().Trim();
    }

    private string? DeclaredEncoding()
    {
        string name = TextOf(".cpg").ToUpperInvariant();
        string last = name.Split(' ')[^1];
        return name switch
        {
            "" or "SYSTEM" => null,
            "UTF8" or "65001" => "UTF-8",
            _ when last.StartsWith("8859", StringComparison.Ordinal) => "ISO-8859-" + last[4..].TrimStart('-'),
            _ => last.All(char.IsAsciiDigit) ? "CP" + last : name,
        };
    }
}
