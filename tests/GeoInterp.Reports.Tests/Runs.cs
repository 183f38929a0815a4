using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports.Tests;

/// <summary>Runs the real jobs on a synthetic table, and gives their reports.</summary>
internal sealed class Runs : IListener, IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly JobContext _context;

    public Runs(IEnumerable<double[]> rows, string header = "x,y,v", string field = "v")
    {
        var lines = rows.Select(row => string.Join(',', row.Select(Text.Exact))).Prepend(header);
        Input = new(new(_folder.Write("synthetic.csv", string.Join('\n', lines))), field);
        _context = new(Workers.All, this, new StagedOutputs(overwrite: true));
    }

    public static VariogramModel Model { get; } = VariogramModel.Parse("nugget(0.1) + spherical(psill=1, range=30)");

    public static Kriging Kriging { get; } = new() { Model = Model };

    public InputRequest Input { get; set; }

    /// <summary>Synthetic waves with noise, at random places in a square of 100.</summary>
    public static IEnumerable<double[]> Waves(int count = 80, double scale = 1) =>
        Enumerable
            .Range(0, count)
            .Select(i => (X: 100 * Seeded.Uniform(1, i), Y: 100 * Seeded.Uniform(2, i), Noise: Seeded.Uniform(3, i)))
            .Select(at => new[] { at.X, at.Y, scale * (Math.Sin(at.X / 15) + Math.Cos(at.Y / 11) + (at.Noise / 3)) });

    public ReportWriter Info() => Report(ReportContent.Of(InfoJob.Run(Input, _context)));

    public ReportWriter Variogram(Func<VariogramRequest, VariogramRequest>? change = null)
    {
        var request = new VariogramRequest(Input, new(), Model);
        return Report(ReportContent.Of(VariogramJob.Run(new(change?.Invoke(request) ?? request), _context).Each[0]));
    }

    public ReportWriter Validate(Interpolator method) =>
        Report(ReportContent.Of(ValidateJob.Run(new(new ValidateRequest(Input, [method])), _context).Each[0]));

    public ReportWriter Grid(Interpolator method, GridSettings? grid = null)
    {
        var request = new GridRequest(Input, method, _folder[$"{Guid.NewGuid()}.tif"]) { ForReport = true };
        return Report(
            ReportContent.Of(GridJob.Run(new(request with { Grid = grid ?? new() { CellSize = 5 } }), _context).Each[0])
        );
    }

    public Summary Triangles() =>
        VectorSummaries.Of(TriangulateJob.Run(new(Input, new(_folder["triangles.gpkg"]), null), _context));

    public ReportWriter[] All() => [Info(), Variogram(), Validate(Kriging), Grid(Kriging)];

    public void Dispose()
    {
        _context.Dispose();
        _folder.Dispose();
    }

    void IListener.Note(string message) { }

    void IListener.Warn(string message) { }

    void IListener.Progress(string stage, double share) { }

    private ReportWriter Report(ReportContent content) =>
        new(
            content with
            {
                Command = $"geointerp --value {Input.Value}",
                Notes = _context.Notes,
                Warnings = _context.Warnings,
            },
            Workers.All
        );
}
