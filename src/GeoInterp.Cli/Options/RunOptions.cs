namespace GeoInterp.Cli;

/// <summary>Options of any command.</summary>
internal static class RunOptions
{
    public static readonly OptionSpec Overwrite = new("overwrite", "", "Replace outputs that exist.");
    public static readonly OptionSpec Threads = new("threads", "N", "Default: all cores. Results do not depend on it.");
    public static readonly OptionSpec Json = new("json", "", "Print the result as one JSON object.");
    public static readonly OptionSpec Quiet = new(
        "quiet",
        "",
        "Print no notes or progress, and no summary when files are written."
    );
    public static readonly OptionSpec Verbose = new(
        "verbose",
        "",
        "Print the time of each stage, and the stack trace of an error."
    );
    public static readonly OptionSpec SaveJob = new(
        "save-job",
        "FILE.toml",
        "Also save these options as a job file, for geointerp run."
    );

    public static OptionGroup Group { get; } = new("General", Overwrite, SaveJob, Threads, Json, Quiet, Verbose);

    /// <summary>For the commands of a job file, which always replaces its own outputs.</summary>
    public static OptionGroup WithoutOutputs { get; } = new("General", Threads, Json, Quiet, Verbose);

    public static OptionSpec Output(string value, string help) => new("output", value, help) { Alias = "-o" };
}
