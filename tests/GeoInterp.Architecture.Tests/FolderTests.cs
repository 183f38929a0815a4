namespace GeoInterp.Architecture.Tests;

/// <summary>
/// The folders of a project can be read from the bottom up, as none of them is in a cycle. The project's root counts as
/// a folder, and a subfolder counts as its top folder.
/// </summary>
public class FolderTests
{
    private static IEnumerable<string> Projects => SourceProject.All.Keys.Order();

    [TestCaseSource(nameof(Projects))]
    public void NoFolderIsInACycle(string project)
    {
        var cycles = Cycles(SourceProject.All[project]);
        Assert.That(cycles, Has.Length.Zero, string.Join("\n\n", cycles));
    }

    [Test]
    public void ACycleIsShownWithTheReferencesThatCloseIt()
    {
        var project = SourceProject.MadeUp(
            ("Job.cs", "class Job { public static void Take(Model model) { } }"),
            ("Models/Nested/Model.cs", "class Model { int Count() => 1.Twice(); }"),
            ("Numerics/Sums.cs", "static class Sums { public static int Twice(this int x) => 2 * x; }"),
            ("Numerics/Log.cs", "class Log { Job job; }"),
            ("Outside/Caller.cs", "class Caller { void Call() => Job.Take(new()); }")
        );
        const string Expected = """
            (root) -> Models -> Numerics -> (root)
                Job.cs uses Models/Nested/Model.cs
                Models/Nested/Model.cs uses Numerics/Sums.cs
                Numerics/Log.cs uses Job.cs
            """;
        Assert.That(Cycles(project), Is.EqualTo([Expected]));
    }

    [Test]
    public void ACommentClosesNoCycle()
    {
        var project = SourceProject.MadeUp(
            ("High/Job.cs", "class Job { Model model; }"),
            ("Low/Model.cs", "/// <summary>See <see cref=\"Job\"/>.</summary>\nclass Model { }")
        );
        Assert.That(Cycles(project), Is.Empty);
    }

    /// <summary>Describes a shortest cycle through each folder that is in one.</summary>
    private static string[] Cycles(SourceProject project)
    {
        var references = project
            .Uses.SelectMany(use =>
                use.Symbol.DeclaringSyntaxReferences.Select(place => new Reference(use.File, place.SyntaxTree.FilePath))
            )
            .Where(reference => reference.FromFolder != reference.ToFolder)
            .Distinct()
            .OrderBy(reference => reference.ToString(), StringComparer.Ordinal)
            .ToLookup(reference => reference.FromFolder);
        return
        [
            .. references
                .Select(folder => folder.Key)
                .Order(StringComparer.Ordinal)
                .Select(folder => ShortestCycle(folder, references))
                .OfType<string[]>()
                .DistinctBy(cycle => string.Join('/', cycle.Distinct().Order()))
                .Select(cycle => Describe(cycle, references)),
        ];
    }

    /// <summary>The folders on a shortest way from one back to itself, or null if there is no such way.</summary>
    private static string[]? ShortestCycle(string start, ILookup<string, Reference> references)
    {
        var reached = new HashSet<string>();
        var paths = new Queue<string[]>([
            [start],
        ]);
        while (paths.TryDequeue(out var path))
        {
            foreach (var next in references[path[^1]].Select(reference => reference.ToFolder))
            {
                if (next == start)
                {
                    return [.. path, next];
                }

                if (reached.Add(next))
                {
                    paths.Enqueue([.. path, next]);
                }
            }
        }

        return null;
    }

    private static string Describe(string[] cycle, ILookup<string, Reference> references)
    {
        var closing = cycle
            .Zip(cycle.Skip(1))
            .SelectMany(step => references[step.First].Where(reference => reference.ToFolder == step.Second));
        return $"{string.Join(" -> ", cycle)}\n    {string.Join("\n    ", closing)}";
    }

    /// <summary>One file's use of something that another declares.</summary>
    private sealed record Reference(string From, string To)
    {
        public string FromFolder => FolderOf(From);

        public string ToFolder => FolderOf(To);

        public override string ToString() => $"{From} uses {To}";

        private static string FolderOf(string file) => file.Contains('/') ? file.Split('/')[0] : "(root)";
    }
}
