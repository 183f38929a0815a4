using System.Text.Json.Nodes;
using GeoInterp.Jobs;

namespace GeoInterp.Workbench;

/// <summary>JSON, and columns of numbers that are too long for it or may hold NaN.</summary>
internal sealed record Answer(JsonObject Json, params double[][] Columns);

/// <summary>What a view needs to answer one question: the jobs that its options ask for, and their messages.</summary>
internal sealed class ViewContext(
    ICommandLine commands,
    Question question,
    SampleCache samples,
    CancellationToken cancellation
) : IListener, IDisposable
{
    public ICommandLine Commands => commands;

    public Question Question => question;

    public JobContext Job => field ??= new(new(commands.Threads, cancellation), this, new(overwrite: false));

    public JsonArray Messages { get; } = [];

    /// <summary>Reads the samples again, so that the page hears the warnings about them.</summary>
    public InputRequest FreshInput() => Cached(Commands.Input(Question.InputOptions), isFresh: true);

    public VariogramResult Variogram()
    {
        var request = Commands.Variogram([.. Question.Options, "--model", "none"]);
        return VariogramJob.Run(new(request with { Input = Cached(request.Input) }), Job).Each[0];
    }

    public PreparedGrid Grid()
    {
        var request = Commands.Grid(Question.Options);
        InputException.Unless(request.Method is not Kriging { HasErrorTerm: true }, "The workbench has no error term.");
        PreparedGrid.Check(request);
        return PreparedGrid.Of(request with { Input = Cached(request.Input), VarianceOutput = "" }, Job);
    }

    public void Note(string message) => Tell(message, warns: false);

    public void Warn(string message) => Tell(message, warns: true);

    public void Progress(string stage, double share) { }

    public void Dispose() => Job.Dispose();

    private void Tell(string message, bool warns) =>
        Messages.Add(new JsonObject { ["text"] = OptionText.Spell(message), ["warns"] = warns });

    private InputRequest Cached(InputRequest request, bool isFresh = false) =>
        request with
        {
            Derived = samples.Get(Question.InputOptions, () => SampleLoader.Load(request, Job), isFresh),
        };
}
