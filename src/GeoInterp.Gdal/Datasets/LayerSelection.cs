namespace GeoInterp.Gdal;

/// <summary>The rows of a native layer or query result that meet a condition, and the one way to walk them.</summary>
internal sealed record LayerSelection(OpenDataset Dataset, nint NativeLayer)
{
    public string StoredName { get; } = NativeText.Read(OgrApi.OGR_L_GetName(NativeLayer));

    /// <summary>The SQL whose result this is, if any.</summary>
    public string? Query { get; init; }

    public string? Condition { get; private init; }

    public string Name => Query is null ? Dataset.LayerPrefix + StoredName : "query";

    public string Place =>
        $"{(Query is null ? $"layer '{Name}' of" : $"the result of {Setting.Sql} on")} '{Dataset.ShownAs}'";

    /// <summary>The native layer, checked to be still open.</summary>
    public nint Handle => Dataset.Handle.IsClosed ? throw new ObjectDisposedException(Dataset.ShownAs) : NativeLayer;

    public nint Definition => OgrApi.OGR_L_GetLayerDefn(Handle);

    public string GeometryColumn => NativeText.Read(OgrApi.OGR_L_GetGeometryColumn(Handle));

    /// <summary>Whether the layer leaves the type of each geometry open.</summary>
    public bool IsMixed =>
        Geometries.KindOfType(OgrApi.OGR_L_GetGeomType(Handle)) is GeometryKind.Unknown or GeometryKind.Collection;

    public LayerSelection Where(string condition)
    {
        var filtered = this with { Condition = Dataset.InOwnDialect(UserSql.Single(condition, Setting.Where)) };
        string fields = string.Join(", ", Fields().Select(field => field.Name));
        using var scope = GdalScope.Enter();

        // A database looks at the condition only when the first row is asked for.
        bool accepted = filtered.Rewind(wantedFields: null);
        if (accepted && scope.Error is null)
        {
            OgrApi.OGR_F_Destroy(OgrApi.OGR_L_GetNextFeature(Handle));
        }

        return accepted && scope.Error is null
            ? filtered
            : throw Dataset.RefusalUnlessBroken(
                $"{Setting.Where} failed on {Place}: {scope.Reason} {UserSql.QuotingAdvice} The fields: {fields}."
            );
    }

    public FieldInfo[] Fields()
    {
        using var scope = GdalScope.Enter();
        var fields = new FieldInfo[OgrApi.OGR_FD_GetFieldCount(Definition)];
        for (int index = 0; index < fields.Length; index++)
        {
            nint field = OgrApi.OGR_FD_GetFieldDefn(Definition, index);
            var type = new FieldType(OgrApi.OGR_Fld_GetType(field), OgrApi.OGR_Fld_GetSubType(field));
            string name = NativeText.Read(OgrApi.OGR_Fld_GetNameRef(field));
            fields[index] = new FieldInfo(name, type.IsInteger || type.Kind == FieldKind.Real) { Type = type };
        }

        ThrowIfFailed(scope);
        return fields;
    }

    /// <summary>The declared geometry type or, if the layer declares none, that of its first geometry.</summary>
    public uint GeometryType()
    {
        using var scope = GdalScope.Enter();
        uint type = OgrApi.OGR_L_GetGeomType(Handle);
        if (Geometries.KindOfType(type) == GeometryKind.Unknown)
        {
            WithFirstGeometry(geometry => type = OgrApi.OGR_G_GetGeometryType(geometry));
        }

        return type;
    }

    public GeometryKind Kind() => Geometries.KindOfType(GeometryType());

    /// <summary>Whether the layer declares polygons or, if it mixes types, starts with one.</summary>
    public bool HoldsPolygons()
    {
        if (!IsMixed)
        {
            return Geometries.IsPolygons(Kind());
        }

        bool isPolygon = false;
        WithFirstGeometry(geometry => isPolygon = Geometries.StartsWithPolygon(geometry));
        return isPolygon;
    }

    /// <summary>Points the shared native layer at this selection's first row. Null wants all fields.</summary>
    public bool Rewind(IReadOnlyList<int>? wantedFields)
    {
        bool mayIgnore = Query is null && (Condition is null || Dataset.FiltersBeforeReading);
        nint[]? ignored = mayIgnore && wantedFields is not null ? NamesOfFieldsOtherThan(wantedFields) : null;
        _ = OgrApi.OGR_L_SetIgnoredFields(Handle, ignored);
        bool accepted = OgrApi.OGR_L_SetAttributeFilter(Handle, Condition) == 0;
        OgrApi.OGR_L_ResetReading(Handle);
        return accepted;
    }

    /// <summary>Visits the features until done, and throws if the read ended early or misread a number.</summary>
    public void ForEach(IReadOnlyList<int> wantedFields, Action<nint> visit, Func<bool>? isDone = null)
    {
        using var scope = GdalScope.Enter().With("OGR_SETFIELD_NUMERIC_WARNING", "YES");
        nint layer = Handle;
        _ = Rewind(wantedFields);
        while (scope.Error is null && isDone?.Invoke() != true)
        {
            nint feature = OgrApi.OGR_L_GetNextFeature(layer);
            if (feature == 0)
            {
                break;
            }

            try
            {
                visit(feature);
            }
            finally
            {
                OgrApi.OGR_F_Destroy(feature);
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

    private void WithFirstGeometry(Action<nint> read)
    {
        bool isFound = false;
        ForEach([], Look, () => isFound);

        void Look(nint feature)
        {
            nint geometry = OgrApi.OGR_F_GetGeometryRef(feature);
            if (!Geometries.IsAbsent(geometry))
            {
                isFound = true;
                read(geometry);
            }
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
                names[count++] = OgrApi.OGR_Fld_GetNameRef(OgrApi.OGR_FD_GetFieldDefn(Definition, index));
            }
        }

        return names;
    }
}
