using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>A finished job, in the forms that can be shown.</summary>
internal sealed record Result(Func<ReportContent> Content, Func<JsonObject> Json)
{
    /// <summary>A job of one field or several, from the forms that one field's result has.</summary>
    public static Result Of<TResult>(
        FieldsResult<TResult> result,
        Func<TResult, ReportContent> content,
        Func<TResult, JsonObject> json
    ) =>
        !result.IsSeveral
            ? new(() => content(result.Each[0]), () => json(result.Each[0]))
            : new(
                () =>
                    ReportContent.Of(
                        [.. result.Each.Select(content)],
                        [.. result.Each.Select(one => (string?)json(one)["model"])],
                        result.Factors
                    ),
                () => FieldsJson.Of(result, json)
            );
}

/// <summary>A command that works on data, from the command line or from a job file.</summary>
internal abstract class DataCommand(string name, string usage, string purpose, string example)
    : Subcommand(name, usage, purpose, example)
{
    /// <summary>Reads every option that applies, and returns the job without starting it.</summary>
    public abstract Func<JobContext, Result> Prepare(GivenOptions given);

    public override ExitCode Execute(GivenOptions given, Session session)
    {
        var isJson = given.Flag(RunOptions.Json);
        var isVerbose = given.Flag(RunOptions.Verbose);
        session.Messages.IsQuiet = given.Flag(RunOptions.Quiet);
        var context = session.Begin(given.Integer(RunOptions.Threads), given.Flag(RunOptions.Overwrite));
        var job = Prepare(given);
        var report = ReportOptions.Claim(given, context);
        var saved = given.Text(RunOptions.SaveJob);
        given.RefuseUnasked(Options);
        if (saved is not null)
        {
            JobWriter.Write(saved, this, given, context);
        }

        var result = job(context);
        report?.Write(result.Content(), session.CommandLine);
        session.Cancellation.ThrowIfCancellationRequested();
        context.Outputs.Commit();
        session.NoteTimes(context, isVerbose);
        if (isJson)
        {
            session.Output.WriteLine(Session.Serialise(result.Json().With(JsonParts.Of(context)), isIndented: true));
        }
        else if (!session.Messages.IsQuiet || context.Outputs.Names.Count == (saved is null ? 0 : 1))
        {
            var summary = result.Content().Summary;
            summary.Add("Wrote", context.Outputs.Names.Count == 0 ? null : string.Join(", ", context.Outputs.Names));
            SummaryText.Write(summary, session.Output);
        }

        return ExitCode.Done;
    }
}
