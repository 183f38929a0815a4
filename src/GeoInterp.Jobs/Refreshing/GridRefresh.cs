namespace GeoInterp.Jobs;

/// <summary>The fit of a refreshed grid, and the tiles that follow from it.</summary>
/// <param name="Fitted">The fitted method.</param>
/// <param name="Influence">Which samples bear on which cells.</param>
/// <param name="Tiles">The fingerprint of every tile.</param>
/// <param name="Missing">The numbers of the tiles that must be made.</param>
internal sealed record RefreshFit(FittedMethod Fitted, Influence Influence, UInt128[] Tiles, int[] Missing)
{
    /// <summary>The model to keep for the next run, if one is to be kept.</summary>
    public KeptModel? Kept { get; init; }

    /// <summary>Whether that is the model which the last run kept.</summary>
    public bool ReusedModel { get; init; }
}

/// <summary>
/// The pipeline with a store of tiles as its sink. Read the grid, fit it, and then write it or plan its shards.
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

    public DataSpan Data => DataSpan.Of(Grid.Input, Grid.Method);

    private TileStore Store => _store ??= new(_folder.Tiles);

    /// <summary>Claims the rasters, to learn before the work whether they can be written.</summary>
    public RasterSet Claim()
    {
        if (_rasters is null)
        {
            _rasters = new RasterSet(Grid.Request, _context);
            _rasters.Check(Grid.Shape);
        }

        return _rasters;
    }

    /// <summary>
    /// Fits the method and finds the tiles that it needs. With <paramref name="force"/>, it needs all.
    /// </summary>
    public RefreshFit Fit(bool keepsModel, KeptModel? kept, bool force)
    {
        var reused = keepsModel && kept is not null ? TryKept(kept) : null;
        var fitted = reused ?? Grid.Fit(_context, validate: keepsModel);
        if (reused is null)
        {
            kept = keepsModel ? KeptModel.Of(fitted.Method, fitted.Validation, Grid.Input.Categories) : null;
        }

        Grid.Request.Gates.Admit(fitted);
        return _context.Stage("compare", () =>
        {
            var influence = new Influence(fitted.Surface.Samples, fitted.Surface.Plan);
            var tiles = _fingerprints.OfTiles(fitted.Method, influence);
            var store = Store;
            var data = Data;
            var missing = Enumerable
                .Range(0, tiles.Length)
                .Where(tile => force || store.Find(tiles[tile], data) is null);
            return new RefreshFit(fitted, influence, tiles, [.. missing])
            {
                Kept = kept,
                ReusedModel = reused is not null,
            };
        });
    }

    /// <summary>Makes the missing tiles, and stages the rasters.</summary>
    public GridResult Write(RefreshFit fit, string runId)
    {
        var request = Grid.Request;
        var surface = fit.Fitted.Surface;
        var data = Data;
        ResidualTable.Claim(request.Residuals, _context)?.WriteFit(surface, Grid.Input);
        var maker = new TileMaker(request, Grid.Shape, surface, Grid.Mask, data);
        maker.Make(fit.Missing, tile => fit.Tiles[tile], Store, _context);

        var result = Grid.ResultWithSlices(fit.Fitted, _context.Workers);
        if (request.ForReport && Grid.Levels is null)
        {
            result = result with
            {
                Preview = GridPreview.Estimate(surface.Interpolant, Grid.Layout, Grid.Mask, _context.Workers),
            };
        }

        var tiles = Array.ConvertAll(fit.Tiles, Stored);
        Array.ForEach(tiles, tile => result.Cells.Add(tile.Tally));
        PreparedGrid.Conclude(request, result.Cells, _context);
        TileAssembly.Write(Claim(), Grid.Header(OptionText.All(surface.Interpolator), runId), tiles, Remake, _context);
        return result;

        StoredTile Stored(UInt128 fingerprint) =>
            Store.Find(fingerprint, data) ?? throw new InvalidOperationException("A tile was made and not stored.");

        StoredTile[] Remake(int[] damaged)
        {
            _context.Warn(
                $"{Text.Count(damaged.Length, "tile")} in '{_folder.Tiles}' had been damaged, and had to be made again."
            );
            maker.Make(damaged, tile => fit.Tiles[tile], Store, _context);
            return Array.ConvertAll(damaged, tile => Stored(fit.Tiles[tile]));
        }
    }

    /// <summary>Frees the space of all tiles but those with the <paramref name="kept"/> fingerprints.</summary>
    public void Tidy(UInt128[] kept) => Store.TryTidy(kept, _context);

    public void Dispose()
    {
        _rasters?.Dispose();
        _store?.Dispose();
    }

    /// <summary>The method with a kept model, or null where that has ceased to fit. A note says which.</summary>
    private FittedMethod? TryKept(KeptModel kept)
    {
        string? misfit;
        try
        {
            var method = kept.Choices.ApplyTo(Grid.Method);
            InputException.Unless(
                (kept.Categories ?? []).SequenceEqual(Grid.Input.Categories ?? []),
                "The categories have changed."
            );
            InputException.Unless(
                Logarithms(method).SequenceEqual(Logarithms(Grid.Method)),
                "A covariable needs another scale."
            );
            var fitted = (Grid with { Method = method }).Fit(_context, validate: true);
            misfit = kept.Misfit(fitted.Validation)
                ?? (fitted.Rmse > Grid.Request.Gates.MaxRmse ? $"it fails {Setting.MaxRmse}" : null);
            if (misfit is null)
            {
                _context.Note("The kept model still fits.");
                return fitted;
            }
        }
        catch (InputException refusal)
        {
            misfit = $"it does not suit these samples ({refusal.Diagnostic.Text.TrimEnd('.')})";
        }

        _context.Note($"The model is fitted again, as the kept one no longer fits: {misfit}.");
        return null;

        static bool?[] Logarithms(Interpolator method) => Choices.Of(method).CovariableLogs ?? [];
    }
}
