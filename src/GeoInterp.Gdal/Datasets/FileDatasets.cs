namespace GeoInterp.Gdal;

/// <summary>The datasets behind a path: one for most files, and any number for a zip archive or a folder.</summary>
internal sealed class FileDatasets(string shownAs) : IDisposable
{
    private readonly string _memoryFolder = VirtualFile.NewMemoryPath();
    private readonly List<string> _knownFiles = [];

    public List<OpenDataset> Datasets { get; } = [];

    /// <summary>Full paths of the files on disk that the datasets read.</summary>
    public IReadOnlyList<string> Files()
    {
        using var scope = GdalScope.Enter();
        var listed = Datasets.SelectMany(dataset => NativeText.TakeList(GdalApi.GDALGetFileList(dataset.Handle)));
        return [.. _knownFiles.Concat(listed).Where(Path.Exists).Select(Path.GetFullPath).Distinct()];
    }

    public static FileDatasets Open(string path)
    {
        var datasets = new FileDatasets(path);
        try
        {
            datasets.OpenAll(LocalFile.Require(path));
            return datasets;
        }
        catch
        {
            datasets.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Datasets.ForEach(dataset => dataset.Dispose());
        using var scope = GdalScope.Enter();
        _ = CplApi.VSIRmdirRecursive(_memoryFolder);
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path.TrimEnd('/')).ToLowerInvariant();

    // macOS adds a "._" file for each file that it archives.
    private static string[] List(string folder, nint names) =>
        [
            .. NativeText
                .TakeList(names)
                .Where(name => !Path.GetFileName(name.TrimEnd('/')).StartsWith('.'))
                .Select(name => folder + name)
                .Order(StringComparer.Ordinal),
        ];

    private void OpenAll(string path)
    {
        using var scope = GdalScope.Enter();
        _knownFiles.Add(path);
        string extension = ExtensionOf(path);
        if (Directory.Exists(path))
        {
            string[] files = List(path + Path.DirectorySeparatorChar, CplApi.VSIReadDir(path));
            OpenMembers(path, files, [.. files.Where(file => ExtensionOf(file) == ".shp")]);
        }
        else if (extension is ".zip" or ".shz")
        {
            OpenArchive(extension == ".zip" ? $"/vsizip/{path}" : $"/vsizip/{{{path}}}");
        }
        else if (extension is ".shp" or ".shx" or ".dbf" && ShapefileAround(path) is { HasShapes: true } parts)
        {
            OpenShapefile(parts);
        }
        else
        {
            OpenOne(path, null);
        }
    }

    private static ShapefileParts ShapefileAround(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        var neighbours = NativeText.TakeList(CplApi.VSIReadDir(folder)).Select(name => Path.Join(folder, name));
        return new ShapefileParts(path, [path, .. neighbours]);
    }

    private void OpenArchive(string archive)
    {
        string[] files = List(archive + "/", CplApi.VSIReadDirRecursive(archive));
        InputException.Unless(
            files.Length > 0,
            $"'{shownAs}' is empty, cut off or not a zip archive. {FileIntegrity.Advice}"
        );
        string[] members =
        [
            .. files
                .Where(file => !file.Contains("/__MACOSX/", StringComparison.Ordinal))
                .Where(file => ExtensionOf(file) is ".shp" or ".gpkg" or ".geojson" or ".fgb" or ".gdb" or ".sqlite")
                .Select(file => file.TrimEnd('/')),
        ];
        string[] stems = Array.ConvertAll(members, member => Path.ChangeExtension(member, null) + ".");
        foreach (string file in files.Where(file => !file.EndsWith('/')))
        {
            if (stems.Any(stem => file.StartsWith(stem, StringComparison.OrdinalIgnoreCase)))
            {
                FileIntegrity.CheckCompressed(file, shownAs);
            }
        }

        OpenMembers(archive, files, members);
    }

    private void OpenMembers(string container, string[] files, string[] members)
    {
        if (members.Length == 0)
        {
            OpenOne(container, null);
            return;
        }

        foreach (string member in members)
        {
            if (ExtensionOf(member) == ".shp")
            {
                OpenShapefile(new ShapefileParts(member, files));
            }
            else
            {
                OpenOne(member, null);
            }
        }

        string[] names = [.. Datasets.SelectMany(dataset => dataset.Layers()).Select(layer => layer.Name)];
        if (names.Distinct().Count() < names.Length)
        {
            for (int i = 0; i < members.Length; i++)
            {
                Datasets[i].LayerPrefix = members[i][(container.Length + 1)..] + ":";
            }
        }
    }

    private void OpenShapefile(ShapefileParts parts)
    {
        parts.RequireWhole(shownAs);
        _knownFiles.AddRange(parts.Paths);
        OpenOne(parts.PathToOpen(_memoryFolder), parts);
    }

    private void OpenOne(string path, ShapefileParts? parts)
    {
        string?[]? options = parts?.Encoding() is { } name ? [$"ENCODING={name}", null] : null;
        FileIntegrity.CheckSqlite(path, shownAs);
        using var scope = GdalScope.Enter();
        var handle = GdalApi.GDALOpenEx(path, OpenModes.Vector | OpenModes.ReportErrors, null, options, 0);
        if (handle.IsInvalid || scope.Error is not null)
        {
            handle.Dispose();
            string cause = VirtualFile.ReadStart(path, 2, out _) switch
            {
                [0xFF, 0xFE] or [0xFE, 0xFF] => "It is UTF-16 text. Save it as UTF-8.",
                [] when File.Exists(path) => $"It is empty. {FileIntegrity.Advice}",
                _ => $"{scope.Reason} It is damaged, cut off or not a vector format. {FileIntegrity.Advice}",
            };
            throw new InputException($"Cannot read layers from '{shownAs}': {cause}");
        }

        var dataset = Drivers.NameOf(handle) switch
        {
            Drivers.GeoPackage or Drivers.SpatiaLite => new SqliteDataset(handle, shownAs),
            Drivers.FlatGeobuf => new FlatGeobufDataset(handle, shownAs),
            Drivers.Shapefile => new ShapefileDataset(handle, shownAs, parts?.ProjectionText()),
            _ => new OpenDataset(handle, shownAs),
        };
        Datasets.Add(dataset);
        dataset.RequireWhole();
    }
}
