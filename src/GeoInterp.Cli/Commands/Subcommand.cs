namespace GeoInterp.Cli;

/// <summary>A command's options, and what it does with them. Its name starts its usage and its example.</summary>
internal abstract class Subcommand(string name, string usage, string purpose, string example)
{
    protected const string SampleFolder = "data/slagelse-sample";
    protected const string Sample = $"{SampleFolder}/heights.gpkg --value height";

    /// <summary>The commands whose INPUT is data, in the order of the help.</summary>
    public static Subcommand[] OnData { get; } =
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
    ];

    public string Name => name;

    public string Usage => $"geointerp {name} {usage}";

    public string Purpose => purpose;

    /// <summary>The commands that end its help. They run as written and in order, from the repository's root.</summary>
    public virtual string[] Examples => [$"geointerp {name} {example}"];

    /// <summary>Whether its usage has the INPUT in brackets.</summary>
    public bool MayLackInput => usage.StartsWith('[');

    /// <summary>Whether its INPUT is a job file, which is where the other commands' options then belong.</summary>
    public virtual bool ReadsJobFile => false;

    public abstract OptionGroup[] Groups { get; }

    public Option[] Options => field ??= [.. Groups.SelectMany(group => group.Options)];

    public abstract ExitCode Execute(GivenOptions given, Session session);
}
