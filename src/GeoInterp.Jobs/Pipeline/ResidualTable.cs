using GeoInterp.Gdal;
using static GeoInterp.Jobs.TableOutput;

namespace GeoInterp.Jobs;

/// <summary>A layer of measurements beside their estimates, in the order of the input.</summary>
internal sealed class ResidualTable(TableDestination destination, JobContext context)
{
    private readonly TableOutput _output = new(destination, located: true, context);

    public static ResidualTable? Claim(string? path, JobContext context) =>
        path is null ? null : new(new(path), context);

    public void Check(Crs? crs) => _output.Check(crs);

    /// <summary>How far a surface that is not exact passes from its own samples.</summary>
    public void WriteFit(Surface surface, LoadedSamples input) =>
        Write(
            [(CrossValidation.AgainstTestSet(surface.Interpolant, input.Samples, context.Workers), input)],
            surface.Interpolator.HasVariance
        );

    /// <summary>The rows of one field after another. With several, the first column names the field.</summary>
    public void Write(IReadOnlyList<(ValidationResult Validation, LoadedSamples Measured)> fields, bool hasVariance)
    {
        var parts = fields.Select(field => Rows(field.Validation, hasVariance, field.Measured)).ToArray();
        if (parts is [var only])
        {
            _output.Write(only, fields[0].Measured.Crs);
            return;
        }

        var names = fields.SelectMany(field => field.Validation.Estimates, (field, _) => field.Measured.Field);
        double[] x = [.. parts.SelectMany(part => part.X)];
        FieldColumn[] columns =
        [
            Texts("field", names, name => name),
            .. parts[0].Columns.Select((_, i) => FieldColumn.Join([.. parts.Select(part => part.Columns[i])])),
        ];
        _output.Write(
            new(x, [.. parts.SelectMany(part => part.Y)], new long[x.Length], columns),
            fields[0].Measured.Crs
        );
    }

    private PointFeatures Rows(ValidationResult validation, bool hasVariance, LoadedSamples measured)
    {
        var samples = validation.Measured;
        var hasGeometry = _output.HasGeometry;
        hasVariance &= validation.Indicators.Count == 0;
        var rows = Enumerable.Range(0, samples.Count).OrderBy(i => samples.Rows[i]).ToArray();
        var (x, y) = (Numbers("x", rows, i => samples.X[i]), Numbers("y", rows, i => samples.Y[i]));
        FieldColumn?[] columns =
        [
            Texts("sample", rows, i => measured.NameOf(i)),
            hasGeometry ? null : x,
            hasGeometry ? null : y,
            measured.Third?.Column(Array.ConvertAll(rows, samples.ZOf)),
            .. validation.Indicators.Count > 1
                ? validation.Indicators.SelectMany(one => Results(one.Validation, one.Suffix))
                : Results(validation, ""),
            validation.Folds is { } folds ? Integers("fold", rows, i => folds[i] + 1) : null,
        ];
        return new(x.Values, y.Values, new long[rows.Length], [.. columns.OfType<FieldColumn>()]);

        FieldColumn?[] Results(ValidationResult one, string suffix) =>
            [
                Numbers($"measured{suffix}", rows, i => one.Measured.Values[i]),
                Numbers($"estimate{suffix}", rows, i => one.Estimates[i]),
                hasVariance ? Numbers("variance", rows, i => one.Variances[i]) : null,
                Numbers($"error{suffix}", rows, one.Error),
                hasVariance ? Numbers("standardised_error", rows, one.StandardisedError) : null,
            ];
    }
}
