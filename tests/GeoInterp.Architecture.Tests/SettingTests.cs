using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GeoInterp.Architecture.Tests;

/// <summary>The libraries name settings, and leave it to the front ends to spell them as options.</summary>
public partial class SettingTests
{
    /// <summary>The options of other programs, by the name of the file that may hold them.</summary>
    private static readonly Dictionary<string, string> ForeignOptions = new()
    {
        // gdalinfo
        ["CreationOptions.cs"] = "--format",
        // sbatch and squeue
        ["Slurm.cs"] =
            "--array --chdir --dependency --format --job-name --me --name --noheader --open-mode --output --parsable "
            + "--requeue",
    };

    [Test]
    public void NoLibraryNamesAnOption([Values("Algorithms", "Gdal", "Tables", "Jobs", "Reports")] string project)
    {
        var options = OptionsNamed(SourceProject.All[project]);
        Assert.That(options, Has.Length.Zero, $"Interpolate a Setting in place of each:\n{string.Join('\n', options)}");
    }

    [TestCase("\"Give a --cell-size.\"")]
    [TestCase("$\"Give {1} as --cell-size.\"")]
    [TestCase("\"\"\"--cell-size\"\"\"")]
    [TestCase("\"sbatch --requeue --cell-size=2\" /* --radius */")]
    public void AnOptionIsFoundInAnyKindOfString(string literal)
    {
        var project = SourceProject.MadeUp(("Slurm.cs", $$"""class Slurm { string text = {{literal}}; }"""));
        Assert.That(OptionsNamed(project), Is.EqualTo(["Slurm.cs:1 names --cell-size"]));
    }

    [Test]
    public void EverySettingIsUsed() => Assert.That(UnusedSettings([.. SourceProject.All.Values]), Is.Empty);

    [Test]
    public void AnUnusedSettingIsFound()
    {
        var project = SourceProject.MadeUp(
            ("Setting.cs", "record Setting { public static readonly Setting Radius = new(), Power = new(); }"),
            ("Search.cs", "class Search { int Power; string Advice => $\"Give a {Setting.Radius}, not {Power}.\"; }")
        );
        Assert.That(UnusedSettings([project]), Is.EqualTo(["Power"]));
    }

    private static string[] OptionsNamed(SourceProject project) =>
        [.. project.Files.SelectMany(file => file.GetRoot().DescendantTokens()).Where(IsText).SelectMany(OptionsNamed)];

    private static IEnumerable<string> OptionsNamed(SyntaxToken text)
    {
        var place = text.GetLocation().GetLineSpan();
        var allowed = ForeignOptions.GetValueOrDefault(Path.GetFileName(place.Path), "").Split(' ');
        return Option()
            .Matches(text.ValueText)
            .Select(match => match.Value)
            .Except(allowed)
            .Select(option => $"{place.Path}:{place.StartLinePosition.Line + 1} names {option}");
    }

    private static bool IsText(SyntaxToken token) =>
        token.Parent is LiteralExpressionSyntax || token.IsKind(SyntaxKind.InterpolatedStringTextToken);

    private static IEnumerable<string> UnusedSettings(SourceProject[] projects)
    {
        var declared = projects
            .SelectMany(project => project.Files)
            .Single(file => Path.GetFileName(file.FilePath) == "Setting.cs")
            .GetRoot()
            .DescendantNodes()
            .OfType<FieldDeclarationSyntax>()
            .SelectMany(field => field.Declaration.Variables)
            .Select(variable => variable.Identifier.Text);
        var used = projects
            .SelectMany(project => project.Uses)
            .Where(use => use.Symbol is IFieldSymbol { ContainingType.Name: "Setting" })
            .Select(use => use.Symbol.Name);
        return declared.Except(used);
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z0-9-]*")]
    private static partial Regex Option();
}
