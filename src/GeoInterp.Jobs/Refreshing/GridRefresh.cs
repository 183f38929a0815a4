using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>
/// A grid that is made from stored tiles where it can be. Read it, fit it, then write it or plan its shards.
/// </summary>
internal sealed class GridRefresh : IDisposable
{
    private readonly JobContext _context;
    private readonly StateFolder _folder;
    private readonly Fingerprints _fingerprints;
    private TileStore? _store;
    private RasterSet? _rasters;

    public GridRefresh(GridRequest request, StateFolder folder, JobContext context)
    {
        PreparedGrid.Check(request);
        WarmUp.Start(request.Method, request.BlockPoints, context.Workers);
        _context = context;
        _folder = folder;
        Grid = PreparedGrid.Of(request, context);
        _fingerprints = context.Stage("compare", () => new Fingerprints(Grid, context));
        Inputs = context.Stage("compare", () => _fingerprints.Inputs);
    }

    public PreparedGrid Grid { get; }

    /// <summary>A digest of all that was read.</summary>
    public string Inputs { get; }

    public FittedMethod Fitted { get; private set; } = null!;

    public Influence Influence { get; private set; } = null!;

    /// <summary>The model to keep for the next run, if one is to be kept.</summary>
    public KeptModel? Kept { get; private set; }

    public bool ReusedModel { get; private set; }

    /// <summary>The fingerprint of every tile.</summary>
    public UInt128[] Tiles { get; private set; } = [];

    /// <summary>The tiles that the store lacks.</summary>
    public int[] Missing { get; private set; } = [];

    public DataSpan Data => DataSpan.Of(Grid.Input, Grid.Method);

    public RasterShape Shape => Grid.Shape;

    /// <summary>Claims the rasters, to learn before the work whether they can be written.</summary>
    public void Claim()
    {
        _rasters = new RasterSet(Grid.Request, _context);
        _rasters.Check(Shape);
    }

    /// <summary>
    /// Settles the method and finds the tiles that it needs. With <paramref name="force"/>, it needs all.
    /// </summary>
    public void Fit(bool keepsModel, KeptModel? kept, bool force)
    {
        ReusedModel = keepsModel && kept is not null && TryKept(kept);
        Fitted = ReusedModel ? Fitted : Grid.Fit(_context, validate: keepsModel);
        Kept =
            !keepsModel ? null
            : ReusedModel ? kept
            : KeptModel.Of(Fitted.Method, Fitted.Validation, Grid.Input.Categories);
        Grid.Request.Gates.Admit(Fitted);
        Missing = _context.Stage("compare", () =>
        {
            Influence = new(Fitted.Surface.Samples, Fitted.Surface.Plan);
            _store = new(_folder.Tiles);
            Tiles = _fingerprints.OfTiles(Fitted.Method, Influence);
            var data = Data;
            return Enumerable
                .Range(0, Tiles.Length)
                .Where(tile => force || _store.Find(Tiles[tile], data) is null)
                .ToArray();
        });
    }

    /// <summary>Makes the missing tiles, and stages the rasters.</summary>
    public GridResult Write(string runId)
    {
        var request = Grid.Request;
        var store = _store!;
        var data = Data;
        ResidualTable.Claim(request.Residuals, _context)?.WriteFit(Fitted.Surface, Grid.Input);
        var maker = new TileMaker(request, Shape, Fitted.Surface, Grid.Mask, data);
        maker.Make(Missing, tile => Tiles[tile], store, _context);
        var result = Grid.ResultWithSlices(Fitted, _context.Workers);
        if (request.ForReport && Grid.Levels is null)
        {
            result = result with
            {
                Preview = GridPreview.Estimate(Fitted.Surface.Interpolant, Grid.Layout, Grid.Mask, _context.Workers),
            };
        }

        var tiles = Array.ConvertAll(Tiles, tile => store.Find(tile, data)!);
        Array.ForEach(tiles, tile => result.Cells.Add(tile.Tally));
        PreparedGrid.Conclude(request, result.Cells, _context);
        TileAssembly.Write(_rasters!, Grid.Header(OptionText.All(Fitted.Method), runId), tiles, Remake, _context);
        return result;

        StoredTile[] Remake(int[] damaged)
        {
            _context.Warn(
                $"{Text.Count(damaged.Length, "tile")} in '{_folder.Tiles}' had been damaged, and had to be made again."
            );
            maker.Make(damaged, tile => Tiles[tile], store, _context);
            return Array.ConvertAll(damaged, tile => store.Find(Tiles[tile], data)!);
        }
    }

    /// <summary>
    /// Frees the space of tiles that this map does not use. With <paramref name="all"/>, of every tile.
    /// </summary>
    public void Tidy(bool all = false) => _store?.TryTidy(all ? [] : Tiles, _context);

    public void Dispose()
    {
        _rasters?.Dispose();
        _store?.Dispose();
    }

    private bool TryKept(KeptModel kept)
    {
        string? misfit;
        try
        {
            var method = kept.Choices.ApplyTo(Grid.Method);
            var logs = (
                Old: Choices.Of(method).CovariableLogs ?? [],
                New: Choices.Of(Grid.Method).CovariableLogs ?? []
            );
            InputException.Unless(
                (kept.Categories ?? []).SequenceEqual(Grid.Input.Categories ?? []),
                "The categories have changed."
            );
            InputException.Unless(logs.Old.SequenceEqual(logs.New), "A covariable needs another scale.");
            Fitted = (Grid with { Method = method }).Fit(_context, validate: true);
            misfit = kept.Misfit(Fitted.Validation)
                ?? (Fitted.Rmse > Grid.Request.Gates.MaxRmse ? $"it fails {Setting.MaxRmse}" : null);
        }
        catch (InputException refusal)
        {
            misfit = $"it does not suit these samples ({refusal.Diagnostic.Text.TrimEnd('.')})";
        }

        _context.Note(
            misfit is null
                ? "The kept model still fits."
                : $"The model is fitted again, as the kept one no longer fits: {misfit}."
        );
        return misfit is null;
    }
}
