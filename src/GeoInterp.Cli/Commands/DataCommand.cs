using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>A finished job, in the forms that can be shown.</summary>
internal sealed record Result(Func<ReportContent> Content, Func<JsonObject> Json)
{
    public static Result Of<T>(T result, Func<T, ReportContent> content, Func<T, JsonObject> json) =>
        new(() => content(result), () => json(result));

    /// <summary>A job that has a summary and no plots.</summary>
    public static Result Of<T>(T result, string title, Func<T, Summary> summary, Func<T, JsonObject> json) =>
        new(() => new(title, summary(result), null), () => json(result));

    /// <summary>A job of one field or several, from the forms that one field's result has.</summary>
    public static Result OfFields<T>(FieldsResult<T> result, Func<T, ReportContent> content, Func<T, JsonObject> json)
    {
        if (!result.IsSeveral)
        {
            return Of(result.Each[0], content, json);
        }

        var models = result.Each.Select(one => (string?)json(one)["model"]);
        return new(
            () => ReportContent.Of([.. result.Each.Select(content)], [.. models], result.Factors),
            () => FieldsJson.Of(result, json)
        );
    }
}

/// <summary>A command that works on data, from the command line or from a job file.</summary>
internal abstract class DataCommand(string name, string usage, string purpose, string example)
    : Subcommand(name, usage, purpose, example)
{
    /// <summary>Reads every option that applies, and returns the job without starting it.</summary>
    public abstract Func<JobContext, Result> Prepare(GivenOptions given);

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        var isJson = given.Flag(Json);
        session.SetVerbosity(given);
        var context = session.Begin(given.Integer(Threads), given.Flag(Overwrite));
        var job = Prepare(given);
        var report = ReportOptions.Claim(given, context);
        var saved = given.Text(SaveJob);
        given.RefuseUnasked();
        if (saved is not null)
        {
            JobWriter.Write(saved, this, given, context);
        }

        var result = job(context);
        report?.Write(result.Content(), session.CommandLine);
        session.Cancellation.ThrowIfCancellationRequested();
        context.Outputs.Commit();
        session.NoteTimes(context);
        var hasWrittenResults = context.Outputs.Names.Count > (saved is null ? 0 : 1);
        if (isJson)
        {
            session.Print(result.Json().With(JsonParts.Of(context)));
        }
        else if (!session.Messages.IsQuiet || !hasWrittenResults)
        {
            var summary = result.Content().Summary;
            summary.AddOutputs(context);
            SummaryText.Write(summary, session.Output);
        }

        return ExitCode.Done;
    }
}
