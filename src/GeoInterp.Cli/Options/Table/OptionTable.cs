using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

/// <summary>
/// Every option, declared once for the command line, job files, help and completion. A row joins its group, and so
/// every command that lists the group. A command may list a reworded copy of a row in its place.
/// </summary>
/// <remarks>
/// Fields are made in the order in which a file has them, so a group stands above its rows, and in the same file.
/// </remarks>
internal static partial class OptionTable
{
    /// <summary>The values of an option that takes none.</summary>
    private const string Flag = "";

    public static readonly OptionGroup GeneralGroup = new("General");
    public static readonly Option Overwrite = Row(GeneralGroup, Setting.Overwrite, Flag, Usual | OfOneRun)
        .Says("Replace outputs that exist.");
    public static readonly Option SaveJob = Row(GeneralGroup, new("SaveJob"), "FILE.toml", NamesFile | OfOneRun)
        .Says("Also save these options as a job file, for geointerp run.");
    public static readonly Option Threads = Row(GeneralGroup, new("Threads"), "N", NoEffectOnOutputs)
        .Says("Default: all cores. Results do not depend on it.");
    public static readonly Option Json = Row(GeneralGroup, new("Json"), Flag, Usual | OfOneRun)
        .Says("Print the result as one JSON object.");
    public static readonly Option Quiet = Row(GeneralGroup, new("Quiet"), Flag, OfOneRun)
        .Says("Print no notes or progress, and no summary when files are written.");
    public static readonly Option Verbose = Row(GeneralGroup, new("Verbose"), Flag, OfOneRun)
        .Says("Print the time of each stage, and the stack trace of an error.");

    public static readonly OptionGroup ReportGroup = new("Report");
    public static readonly Option Report = Row(ReportGroup, new("Report"), "FILE.html", Usual | NamesFile)
        .Says("Write one page with the plots, which works offline.");
    public static readonly Option Plots = Row(ReportGroup, new("Plots"), "FOLDER", NamesFile)
        .Says("Save each plot as an SVG file in this folder.");

    /// <summary>The keys of a job file that are not options of a command.</summary>
    public static readonly OptionGroup JobKeyGroup = new("Job file");
    public static readonly Option CommandKey = Row(JobKeyGroup, new("Command"), "NAME").Says("");
    public static readonly Option InputKey = Row(JobKeyGroup, new("Input"), "INPUT", NamesFile).Says("");
    public static readonly Option StateKey = Row(JobKeyGroup, new("State"), "FOLDER", NamesFile | NoEffectOnOutputs)
        .Says("");
    public static readonly Option KeepModelKey = Row(JobKeyGroup, new("KeepModel"), Flag, NoEffectOnOutputs)
        .For("the grid of one field")
        .Says("");

    public static readonly OptionGroup RefreshGroup = new("Refresh");
    public static readonly Option DryRun = Row(RefreshGroup, new("DryRun"), Flag, Usual)
        .Says("Say what would be done, and write nothing.");
    public static readonly Option Force = Row(RefreshGroup, new("Force"), Flag, Usual)
        .Says("Fit and compute everything again.");
    public static readonly Option Only = Row(RefreshGroup, new("Only"), "NAME", Usual | Repeats)
        .Says("Run this map alone. May be repeated.");

    public static readonly OptionGroup ClusterGroup = new("Several machines");
    public static readonly Option OnSlurm = Row(ClusterGroup, new("Slurm"), "N", Usual)
        .Says("Submit each grid as an array of N shards, and their merge.");
    public static readonly Option Wait = Row(ClusterGroup, new("Wait"))
        .For("use with --slurm")
        .Says("Wait for the merge, and end as it did.");
    public static readonly Option Sbatch = Row(ClusterGroup, new("Sbatch"), "OPTION=VALUE", Repeats)
        .For("use with --slurm")
        .Says("An option of sbatch without its dashes, such as time=2:00:00. May be repeated.");
    public static readonly Option Shards = Row(ClusterGroup, Setting.Shards, "N", Usual)
        .For("use without --slurm")
        .Says("Only plan N shards, for the commands shard and merge.");

    public static readonly OptionGroup ShardGroup = new("Shard");
    public static readonly Option Index = Row(ShardGroup, Setting.Index, "I", Usual)
        .Says("The shard's number, from 0.");

    public static readonly OptionGroup WorkbenchGroup = new("Workbench");
    public static readonly Option Port = Row(WorkbenchGroup, Setting.Port, "N", Usual)
        .Says("The port on 127.0.0.1. Default: a free one.");
    public static readonly Option NoBrowser = Row(WorkbenchGroup, new("NoBrowser"), Flag, Usual)
        .Says("Only print the address.");

    /// <summary>The general options of run, shard and merge, as a job always replaces its own outputs.</summary>
    public static OptionGroup JobGeneralGroup => GeneralGroup.Without(Overwrite, SaveJob);

    /// <summary>Starts a row.</summary>
    private static Option Row(OptionGroup group, Setting setting, string values = Flag, OptionTraits traits = None) =>
        new(group, setting, values) { Traits = traits };

    /// <summary>Starts the row of an option that takes the names of an enumeration.</summary>
    private static Option Row(OptionGroup group, Setting setting, string values, Type choices) =>
        Row(group, setting, values).OneOf(choices);

    /// <summary>Ends a row with its help, and adds it to its group.</summary>
    private static Option Says(this Option unfinished, string help)
    {
        var row = unfinished.Reworded(help);
        row.Group.Add(row);
        if (row.Has(SecondSource))
        {
            Detail(Setting.Layer, "NAME").Says("Its layer, table or sheet.");
            Detail(Setting.Where, "CONDITION").Says("Keep its features that meet this SQL condition.");
            Detail(Setting.Sql, "QUERY").Says("Take its points from this SELECT statement.");
            Detail(Setting.X, "COLUMN").Says("Its column of x. Default: one named like --x, or like a coordinate.");
            Detail(Setting.Y, "COLUMN").Says("Its column of y.");
            Detail(Setting.Crs, "CRS", NamesCrsOrFile)
                .Says("The CRS that it is in. Default: its own, or else the input's.");
            Detail(Setting.Encoding, "NAME").Says("Its encoding, if it is a table.");
        }

        return row;

        Option Detail(Setting setting, string values, OptionTraits traits = None) =>
            Row(row.Group, setting.Of(row.Setting), values, traits).For($"use with {row.Name}");
    }
}
