namespace GeoInterp.Gdal;

/// <summary>Picks the layer of points, lines or polygons that the user means, or says why it cannot.</summary>
internal sealed record LayerChoice(string Source, string Noun, Func<GeometryKind, bool> Suits, Setting LayerSetting)
{
    public LayerSelection Only(LayerSelection[] layers)
    {
        // A lone layer that mixes geometries is judged feature by feature, after any condition.
        if (layers is [{ IsMixed: true } lone])
        {
            return lone;
        }

        var suitable = Array.FindAll(layers, layer => Suits(layer.Kind()));
        return suitable.Length switch
        {
            1 => suitable[0],
            0 => throw Unsuitable($"'{Source}' has no {Noun} layer. {Listing(layers)} Give one with {Noun}s.", layers),
            _ => throw new InputException(
                $"'{Source}' has {suitable.Length} {Noun} layers: "
                    + $"{string.Join(", ", suitable.Select(layer => layer.Name))}. Choose one with {LayerSetting}."
            ),
        };
    }

    public LayerSelection Named(string name, LayerSelection[] layers, OpenDataset dataset)
    {
        var alike = Array.FindAll(layers, layer => layer.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return Array.Find(alike, layer => layer.Name == name)
            ?? (alike.Length == 1 ? alike[0] : null)
            ?? (alike.Length == 0 ? dataset.UnlistedLayer(name) : null)
            ?? throw new InputException(
                $"'{Source}' has no layer '{name}'. {Listing(layers)} Choose one with {LayerSetting}."
            );
    }

    /// <summary>The layer for reading, unless it declares other geometries than those wanted.</summary>
    public VectorLayer Accept(LayerSelection layer)
    {
        using var scope = GdalScope.Enter();
        InputException.Unless(
            OgrApi.OGR_FD_GetGeomFieldCount(layer.Definition) <= 1,
            $"There are several geometry columns in {layer.Place}. Select one with {Setting.Sql}."
        );

        uint type = OgrApi.OGR_L_GetGeomType(layer.Handle);
        var kind = Geometries.KindOfType(type);
        if (layer.IsMixed || Suits(kind))
        {
            return new VectorLayer(layer);
        }

        string found = Geometries.NameOfType(type) + (kind == GeometryKind.None ? "" : " features");
        string fix = layer.Query is null
            ? $"Choose a {Noun} layer with {LayerSetting}, or make the {Noun}s with {Setting.Sql}, as ST_MakePoint(x, "
                + "y) does."
            : $"Select a column of {Noun}s, and check that the query returns rows.";
        throw Unsuitable($"Expected {Noun}s in {layer.Place}, but it has {found}. {fix}", [layer]);
    }

    private static InputException Unsuitable(string message, LayerSelection[] layers)
    {
        bool hasLines = layers.Any(layer => Geometries.IsLines(layer.Kind()));
        return new(new Diagnostic(message, hasLines ? DiagnosticCode.LinesForPoints : DiagnosticCode.General));
    }

    private static string Listing(LayerSelection[] layers) =>
        layers.Length == 0 ? "It has no layers at all." : $"Its layers: {string.Join(", ", layers.Select(Describe))}.";

    private static string Describe(LayerSelection layer) =>
        $"{layer.Name} ({Geometries.NameOfType(layer.GeometryType())})";
}
