namespace GeoInterp.Cli;

/// <summary>A command's options, and what it does with them.</summary>
internal abstract class Subcommand(string name, string usage, string purpose, string example)
{
    protected const string SampleFolder = "data/slagelse-sample";
    protected const string Sample = $"{SampleFolder}/heights.gpkg --value height";

    public static Subcommand[] All { get; } =
    [
        new InfoCommand(),
        new VariogramCommand(),
        new GridCommand(),
        new PredictCommand(),
        new ValidateCommand(),
        new ExploreCommand(),
        new SimulateCommand(),
        new DesignCommand(),
        new VoronoiCommand(),
        new TriangulateCommand(),
        new ContourCommand(),
        new SeriesCommand(),
        new RunCommand(),
        new ShardCommand(),
        new MergeCommand(),
    ];

    public string Name => name;

    public string Usage => $"geointerp {name} {usage}";

    public string Purpose => purpose;

    /// <summary>They run as written and in order, from the root of the repository.</summary>
    public virtual string[] Examples => [$"geointerp {name} {ExampleInput}{example}"];

    public virtual bool MayLackInput => false;

    public abstract OptionGroup[] Groups { get; }

    public IEnumerable<OptionSpec> Options => Groups.SelectMany(group => group.Options);

    protected virtual string ExampleInput => Sample;

    public abstract ExitCode Execute(GivenOptions given, Session session);
}
