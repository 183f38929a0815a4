using GeoInterp.Algorithms;

namespace GeoInterp.Gdal;

/// <summary>The rows of a native layer or query result that meet a condition, and the one way to walk them.</summary>
internal sealed record LayerSelection
{
    private readonly nint _layer;

    public LayerSelection(OpenDataset dataset, nint layer)
    {
        Dataset = dataset;
        _layer = layer;
        StoredName = NativeText.Read(LayerApi.OGR_L_GetName(layer));
    }

    public OpenDataset Dataset { get; }

    public string StoredName { get; }

    /// <summary>The SQL whose result this is, if any.</summary>
    public string? Query { get; init; }

    public string? Condition { get; private init; }

    public string Name => Query is null ? Dataset.LayerPrefix + StoredName : "query";

    public string Place =>
        $"{(Query is null ? $"layer '{Name}' of" : $"the result of {Setting.Sql} on")} '{Dataset.ShownAs}'";

    public nint Handle => Dataset.Handle.IsClosed ? throw new ObjectDisposedException(Dataset.ShownAs) : _layer;

    public nint Definition => LayerApi.OGR_L_GetLayerDefn(Handle);

    public string GeometryColumn => NativeText.Read(LayerApi.OGR_L_GetGeometryColumn(Handle));

    /// <summary>Whether the layer leaves the type of each geometry open.</summary>
    public bool IsMixed =>
        Geometries.KindOfType(LayerApi.OGR_L_GetGeomType(Handle)) is GeometryKind.Unknown or GeometryKind.Collection;

    public LayerSelection Where(string condition)
    {
        var filtered = this with { Condition = Dataset.InOwnDialect(UserSql.Single(condition, $"{Setting.Where}")) };
        string fields = string.Join(", ", Fields().Select(field => field.Name));
        using var scope = GdalScope.Enter();

        // A database looks at the condition only when the first row is asked for.
        bool accepted = filtered.Rewind(wantedFields: null);
        FeatureApi.OGR_F_Destroy(accepted && scope.Error is null ? LayerApi.OGR_L_GetNextFeature(Handle) : 0);
        return accepted && scope.Error is null
            ? filtered
            : throw Dataset.RefusalUnlessBroken(
                $"{Setting.Where} failed on {Place}: {scope.Reason} {UserSql.QuotingAdvice} The fields: {fields}."
            );
    }

    public FieldInfo[] Fields()
    {
        using var scope = GdalScope.Enter();
        var fields = new FieldInfo[LayerApi.OGR_FD_GetFieldCount(Definition)];
        for (int index = 0; index < fields.Length; index++)
        {
            nint field = LayerApi.OGR_FD_GetFieldDefn(Definition, index);
            var type = new FieldType(LayerApi.OGR_Fld_GetType(field), LayerApi.OGR_Fld_GetSubType(field));
            string name = NativeText.Read(LayerApi.OGR_Fld_GetNameRef(field));
            fields[index] = new FieldInfo(name, type.IsInteger || type.Kind == FieldKind.Real) { Type = type };
        }

        ThrowIfFailed(scope);
        return fields;
    }

    /// <summary>The declared geometry type or, if the layer declares none, that of its first geometry.</summary>
    public uint GeometryType()
    {
        using var scope = GdalScope.Enter();
        uint type = LayerApi.OGR_L_GetGeomType(Handle);
        if (Geometries.KindOfType(type) == GeometryKind.Unknown)
        {
            Visit([], feature =>
            {
                nint geometry = FeatureApi.OGR_F_GetGeometryRef(feature);
                type = Geometries.IsAbsent(geometry) ? type : FeatureApi.OGR_G_GetGeometryType(geometry);
                return Geometries.IsAbsent(geometry);
            });
        }

        return type;
    }

    /// <summary>Whether the layer declares polygons or, if it mixes types, starts with one.</summary>
    public bool HoldsPolygons()
    {
        if (!IsMixed)
        {
            return Geometries.IsPolygons(Geometries.KindOfType(GeometryType()));
        }

        bool isPolygon = false;
        Visit([], feature =>
        {
            nint geometry = FeatureApi.OGR_F_GetGeometryRef(feature);
            isPolygon = !Geometries.IsAbsent(geometry) && Geometries.StartsWithPolygon(geometry);
            return Geometries.IsAbsent(geometry);
        });
        return isPolygon;
    }

    /// <summary>Points the shared native layer at this selection's first row. Null wants all fields.</summary>
    public bool Rewind(IReadOnlyList<int>? wantedFields)
    {
        bool mayIgnore =
            wantedFields is not null && Query is null && (Condition is null || Dataset.FiltersBeforeReading);
        _ = LayerApi.OGR_L_SetIgnoredFields(Handle, mayIgnore ? NamesOfFieldsOtherThan(wantedFields!) : null);
        bool accepted = LayerApi.OGR_L_SetAttributeFilter(Handle, Condition) == 0;
        LayerApi.OGR_L_ResetReading(Handle);
        return accepted;
    }

    /// <summary>Visits features until told to stop, and throws if the read ended early or misread a number.</summary>
    public void Visit(IReadOnlyList<int> wantedFields, Func<nint, bool> visit)
    {
        using var scope = GdalScope.Enter().With("OGR_SETFIELD_NUMERIC_WARNING", "YES");
        nint layer = Handle;
        _ = Rewind(wantedFields);
        bool wanted = true;
        while (wanted && scope.Error is null && LayerApi.OGR_L_GetNextFeature(layer) is var feature and not 0)
        {
            try
            {
                wanted = visit(feature);
            }
            finally
            {
                FeatureApi.OGR_F_Destroy(feature);
            }
        }

        ThrowIfFailed(scope);
        if (scope.Warnings.FirstOrDefault(text => text.Contains("parsed incompletely")) is { } misread)
        {
            throw new InputException(
                $"A numeric field in {Place} holds something else: {misread} Correct the value or set it to null."
            );
        }
    }

    public void ThrowIfFailed(GdalScope scope)
    {
        if (scope.Error is not null)
        {
            throw Dataset.ReadFailure(Place, scope.Reason);
        }
    }

    // GDAL's own copies of the names, because a name in an undeclared encoding does not survive decoding.
    private nint[] NamesOfFieldsOtherThan(IReadOnlyList<int> wanted)
    {
        var fields = Fields();
        nint[] names = new nint[fields.Length + 1];
        for (int index = 0, count = 0; index < fields.Length; index++)
        {
            // GDAL finds a field by name in any letter case, so a namesake would take the wanted field with it.
            string name = fields[index].Name;
            if (!wanted.Any(other => fields[other].Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                names[count++] = LayerApi.OGR_Fld_GetNameRef(LayerApi.OGR_FD_GetFieldDefn(Definition, index));
            }
        }

        return names;
    }
}
