using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace GeoInterp.Architecture.Tests;

/// <summary>The projects keep their order, and the lowest of them only computes.</summary>
public partial class ProjectTests
{
    /// <summary>A project may refer only to those of a lower level. A new project needs a line here.</summary>
    private static readonly Dictionary<string, int> Levels = new()
    {
        ["Cli"] = 5,
        ["Workbench"] = 4,
        ["Reports"] = 3,
        ["Jobs"] = 2,
        ["Gdal"] = 1,
        ["Tables"] = 1,
        ["Algorithms"] = 0,
    };

    [Test]
    public void EveryProjectRefersOnlyToThoseBelowIt()
    {
        Assert.That(SourceProject.All.Keys, Is.EquivalentTo(Levels.Keys));
        foreach (var project in Levels.Keys)
        {
            var file = XElement.Load(Repository.File($"src/GeoInterp.{project}/GeoInterp.{project}.csproj"));
            Assert.That(ReferencesOutOfOrder(project, file), Is.Empty, $"{project} may not refer to these.");
        }
    }

    [Test]
    public void AReferenceUpwardsOrSidewaysIsFound()
    {
        var file = XElement.Parse(
            """
            <Project>
              <ItemGroup>
                <ProjectReference Include="../GeoInterp.Algorithms/GeoInterp.Algorithms.csproj" />
                <ProjectReference Include="../GeoInterp.Tables/GeoInterp.Tables.csproj" />
                <ProjectReference Include="../GeoInterp.Jobs/GeoInterp.Jobs.csproj" />
              </ItemGroup>
            </Project>
            """
        );
        Assert.That(ReferencesOutOfOrder("Gdal", file), Is.EqualTo(["Tables", "Jobs"]));
    }

    [Test]
    public void AlgorithmsUsesNoFileConsoleOrProcess() =>
        Assert.That(InputAndOutput(SourceProject.All["Algorithms"]), Is.Empty);

    [TestCase("File.Delete(\"a\")", "System.IO.File")]
    [TestCase("new StreamReader(\"a\")", "System.IO.StreamReader")]
    [TestCase("Console.WriteLine(Math.PI)", "System.Console")]
    [TestCase("System.Diagnostics.Process.Start(\"a\")", "System.Diagnostics.Process")]
    public void InputOrOutputIsFound(string call, string type)
    {
        var project = SourceProject.MadeUp(("Solver.cs", $$"""class Solver { void Solve() => {{call}}; }"""));
        Assert.That(InputAndOutput(project), Is.EqualTo([$"Solver.cs uses {type}"]));
    }

    private static IEnumerable<string> ReferencesOutOfOrder(string project, XElement file) =>
        file.Descendants("ProjectReference")
            .Attributes("Include")
            .Select(path => SourceProject.ShortName(Path.GetFileNameWithoutExtension(path.Value)))
            .Where(other => Levels[other] >= Levels[project]);

    private static IEnumerable<string> InputAndOutput(SourceProject project) =>
        project
            .Uses.Select(use => (use.File, Type: $"{use.Symbol as INamedTypeSymbol ?? use.Symbol.ContainingType}"))
            .Where(use => InputOrOutputType().IsMatch(use.Type))
            .Select(use => $"{use.File} uses {use.Type}")
            .Distinct();

    /// <summary>Path and the hashes are in System.IO too, but they work on text and bytes in memory.</summary>
    [GeneratedRegex(@"^System\.(IO\.(?!Path$|Hashing\.)|Console|Diagnostics\.Process)")]
    private static partial Regex InputOrOutputType();
}
