using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Workbench;

/// <summary>JSON, and columns of numbers that are too long for it or may hold NaN.</summary>
internal sealed record Answer(JsonObject Json, params double[][] Columns);

/// <summary>One question, as the requests that the command line would make of its options.</summary>
internal sealed class Desk : IListener, IDisposable
{
    private readonly SampleCache _samples;

    public Desk(ICommandLine commands, Question question, SampleCache samples, CancellationToken cancellation)
    {
        Commands = commands;
        Question = question;
        _samples = samples;
        Context = new(new Workers(commands.Threads, cancellation), this, new StagedOutputs(overwrite: false));
    }

    public ICommandLine Commands { get; }

    public Question Question { get; }

    public JobContext Context { get; }

    public JsonArray Messages { get; } = [];

    /// <summary><paramref name="isFresh"/> reads the file again, and so hears what there is to say of it.</summary>
    public InputRequest Input(bool isFresh) => Cached(Commands.Input(Question.InputOptions), isFresh);

    public VariogramResult Variogram()
    {
        var request = Commands.Variogram([.. Question.Options, "--model", "none"]);
        return VariogramJob.Run(new(request with { Input = Cached(request.Input) }), Context).Each[0];
    }

    public PreparedGrid Grid()
    {
        var request = Commands.Grid(Question.Options);
        InputException.Unless(request.Method is not Kriging { HasErrorTerm: true }, "The workbench has no error term.");
        PreparedGrid.Check(request);
        return PreparedGrid.Of(request with { Input = Cached(request.Input), VarianceOutput = "" }, Context);
    }

    public void Note(string message) =>
        Messages.Add(new JsonObject { ["text"] = OptionText.Spell(message), ["warns"] = false });

    public void Warn(string message) =>
        Messages.Add(new JsonObject { ["text"] = OptionText.Spell(message), ["warns"] = true });

    public void Progress(string stage, double share) { }

    public void Dispose() => Context.Dispose();

    private InputRequest Cached(InputRequest request, bool isFresh = false) =>
        request with
        {
            Derived = _samples.Get(Question.InputOptions, () => SampleLoader.Load(request, Context), isFresh),
        };
}
