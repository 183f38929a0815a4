using GeoInterp.Gdal;
using static GeoInterp.Jobs.TableOutput;

namespace GeoInterp.Jobs;

/// <summary>A row for each sample behind each estimate. Under a transform, values are on its scale.</summary>
internal sealed class WeightTable(string path, JobContext context)
{
    private const long MaxRows = 20_000_000;

    private readonly TableOutput _output = new(new(path), located: false, context);

    public static void CheckSize(long targets, Surface surface)
    {
        var method = surface.Interpolator;
        var neighbours = method is Triangulated ? 8 : surface.Interpolant.Index.MaxNeighbours;
        var variables = 1 + ((method as Kriging)?.SecondaryVariables.Count ?? 0);
        InputException.Unless(
            targets * neighbours * variables <= MaxRows,
            $"{Setting.Weights} could take more than {Text.Count(MaxRows)} rows. Give fewer targets, or a lower "
                + $"{Setting.MaxNeighbours}."
        );
    }

    public void Write(SampleWeights?[] weights, LoadedSamples input, Targets targets)
    {
        var rows = weights.SelectMany((own, target) => own is null ? [] : Rows(own, target, input, targets)).ToArray();
        var hasCovariables = weights.Any(one => one is KrigedWeights { Data.Variables.Length: > 1 });
        FieldColumn?[] columns =
        [
            Integers("target", rows, row => row.Target + 1),
            Texts("sample", rows, row => row.Sample),
            Numbers("x", rows, row => row.At.X),
            Numbers("y", rows, row => row.At.Y),
            input.Third?.Column(Array.ConvertAll(rows, row => row.At.Z)),
            Numbers("value", rows, row => row.Value),
            Numbers("weight", rows, row => row.Weight),
            Numbers("multiplier", rows, row => weights[row.Target]?.Multiplier ?? double.NaN),
            hasCovariables ? Texts("variable", rows, row => row.Variable) : null,
        ];
        _output.Write(rows.Length, [.. columns.OfType<FieldColumn>()]);
    }

    private static IEnumerable<Row> Rows(SampleWeights weights, int target, LoadedSamples input, Targets targets)
    {
        var data = (weights as KrigedWeights)?.Data;
        var samples = data?.Samples ?? input.Samples;
        foreach (var (sample, weight) in weights.Samples.Zip(weights.Weights))
        {
            var variable = data?.Find(sample).Variable ?? 0;
            var covariable = variable == 0 ? null : data?.Covariable(variable);
            var name = covariable is null ? input.NameOf(sample) : "";
            var at = (samples.X[sample], samples.Y[sample], samples.ZOf(sample));
            yield return new(target, name, at, samples.Values[sample], weight, covariable?.Name ?? input.Field);
        }

        if (weights is not KrigedWeights kriged)
        {
            yield break;
        }

        foreach (var (variable, weight) in kriged.Data.Collocated.Zip(kriged.Collocated))
        {
            if (kriged.Data.Covariable(variable) is { Collocated: { } raster, Name: var name })
            {
                var value = new double[1];
                var at = (X: targets.X[target], Y: targets.Y[target], targets.ZOf(target));
                input.Samples.Secondary.Coverages[raster.Key].Read([at.X], [at.Y], value);
                yield return new(target, "target", at, value[0], weight, name);
            }
        }
    }

    private readonly record struct Row(
        int Target,
        string Sample,
        (double X, double Y, double Z) At,
        double Value,
        double Weight,
        string Variable
    );
}
