using GeoInterp.Algorithms;

namespace GeoInterp.Jobs.Tests;

/// <summary>Gives each test a folder and a context of its own.</summary>
internal abstract class JobTest
{
    protected ScratchFolder Folder { get; private set; } = null!;

    protected JobContext Context { get; private set; } = null!;

    [SetUp]
    public void Begin() => (Folder, Context) = (new(), NewContext());

    [TearDown]
    public void End()
    {
        Context.Dispose();
        Folder.Dispose();
    }

    protected static JobContext NewContext(bool isUnattended = false) =>
        new(new Workers(2), new DeafListener(), new(overwrite: true), isUnattended);

    protected static string Refusal(Action action) => AsOptions.Of(Assert.Throws<InputException>(action)!);

    /// <summary>Adds a layer to a file with ogr2ogr. The table's first column is named WKT.</summary>
    protected string Layer(string file, string table, string options = "")
    {
        string[] given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] update = File.Exists(Folder[file]) ? ["-update"] : [];
        GdalTools.Run(
            "ogr2ogr",
            [.. update, .. given, "-oo", "KEEP_GEOM_COLUMNS=NO", Folder[file], Folder.Write("rows.csv", table)]
        );
        return Folder[file];
    }

    private sealed class DeafListener : IListener
    {
        public void Note(string message) { }

        public void Warn(string message) { }

        public void Progress(string stage, double share) { }
    }
}
