using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GeoInterp.Architecture.Tests;

/// <summary>A file's use of a type or a member. The file's path is relative to its project.</summary>
internal sealed record Use(string File, ISymbol Symbol);

/// <summary>The C# files of one project, with the symbols that each of them uses.</summary>
internal sealed class SourceProject
{
    private const string ImplicitUsings = """
        global using GeoInterp.Algorithms;
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The frameworks, the packages and the built projects: all that this process could load.</summary>
    private static readonly PortableExecutableReference[] Assemblies =
    [
        .. $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}"
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Lazy<Use[]> _uses;

    private SourceProject(string name, IEnumerable<(string Path, string Text)> files)
    {
        Name = name;
        Files = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        _uses = new(FindUses);
    }

    /// <summary>The projects under src, by their names without "GeoInterp.".</summary>
    public static IReadOnlyDictionary<string, SourceProject> All { get; } =
        Directory.GetDirectories(Repository.File("src"), "GeoInterp.*").Select(Read).ToDictionary(one => one.Name);

    public string Name { get; }

    public IReadOnlyList<SyntaxTree> Files { get; }

    /// <summary>What the code uses. A mention in a comment is no use.</summary>
    public IReadOnlyList<Use> Uses => _uses.Value;

    /// <summary>A small project on which a test shows that its rule can fail.</summary>
    public static SourceProject MadeUp(params (string Path, string Text)[] files) => new("MadeUp", files);

    /// <summary>"Gdal" for GeoInterp.Gdal, and for a path that ends so.</summary>
    public static string ShortName(string project) => Path.GetExtension(project).TrimStart('.');

    private static SourceProject Read(string folder) =>
        new(
            ShortName(folder),
            Directory
                .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
                .Select(path => (Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText(path)))
        );

    private static IEnumerable<Use> UsesIn(SemanticModel file) =>
        file
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)
            .Select(node => file.GetSymbolInfo(node).Symbol)
            .OfType<ISymbol>()
            .Where(symbol => symbol is INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol)
            // A tuple belongs to no file, although the compiler places it where its elements were named.
            .Where(symbol => (symbol as INamedTypeSymbol ?? symbol.ContainingType) is { IsTupleType: false })
            .Select(symbol => new Use(file.SyntaxTree.FilePath, symbol.OriginalDefinition));

    private Use[] FindUses()
    {
        var assembly = $"GeoInterp.{Name}";
        var compilation = CSharpCompilation.Create(
            assembly,
            [.. Files, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            Assemblies.Where(other => Path.GetFileNameWithoutExtension(other.FilePath) != assembly),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        return [.. Files.AsParallel().SelectMany(file => UsesIn(compilation.GetSemanticModel(file)))];
    }
}
