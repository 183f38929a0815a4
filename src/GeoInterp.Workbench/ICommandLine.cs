using System.Text.Json.Nodes;
using GeoInterp.Jobs;

namespace GeoInterp.Workbench;

internal enum ExportKind
{
    Estimate,
    Variance,
    Report,
    Job,
}

/// <summary>
/// The command line, on the input that the workbench was started with. The page's choices are options for it, so the
/// two cannot differ.
/// </summary>
internal interface ICommandLine
{
    int Threads { get; }

    /// <summary>The layer, field and model that were named at the start.</summary>
    JsonObject Start { get; }

    InputRequest Input(string[] options);

    VariogramRequest Variogram(string[] options);

    GridRequest Grid(string[] options);

    /// <summary>The grid command as a user would type it, without passwords.</summary>
    string Describe(string[] options);

    /// <summary>Writes into an empty folder, and returns the file that was asked for.</summary>
    string Export(string[] options, ExportKind kind, string folder, CancellationToken cancellation);

    JsonObject Json(InfoResult result);

    JsonObject Json(VariogramResult result);

    JsonObject Json(Scores scores);

    /// <summary>What to tell the user of a failure, without passwords.</summary>
    string Explain(Exception failure);
}
