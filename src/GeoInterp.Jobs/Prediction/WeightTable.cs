using GeoInterp.Algorithms;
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
        InputException.Unless(
            targets
                * (method is Triangulated ? 8 : surface.Interpolant.Index.MaxNeighbours)
                * (1 + ((method as Kriging)?.SecondaryVariables.Count ?? 0))
                <= MaxRows,
            $"{Setting.Weights} could take more than {Text.Count(MaxRows)} rows. Give fewer targets, or a lower "
                + $"{Setting.MaxNeighbours}."
        );
    }

    public void Write(SampleWeights?[] explanations, LoadedSamples input, Targets targets)
    {
        var rows = explanations
            .SelectMany((explanation, target) => Rows(explanation, target, input, targets))
            .ToArray();
        FieldColumn?[] columns =
        [
            Integers("target", rows, row => row.Target + 1),
            Texts("sample", rows, row => row.Sample),
            Numbers("x", rows, row => row.X),
            Numbers("y", rows, row => row.Y),
            input.Third?.Column(Array.ConvertAll(rows, row => row.Z)),
            Numbers("value", rows, row => row.Value),
            Numbers("weight", rows, row => row.Weight),
            Numbers("multiplier", rows, row => explanations[row.Target]!.Multiplier),
            explanations.Any(one => one is KrigedWeights { Data.Variables.Length: > 1 })
                ? Texts("variable", rows, row => row.Variable)
                : null,
        ];
        _output.Write(rows.Length, [.. columns.OfType<FieldColumn>()]);
    }

    private static IEnumerable<Row> Rows(SampleWeights? explanation, int target, LoadedSamples input, Targets targets)
    {
        var kriged = explanation as KrigedWeights;
        var data = kriged?.Data;
        var samples = data?.Samples ?? input.Samples;
        foreach (var (sample, weight) in explanation?.Samples.Zip(explanation.Weights) ?? [])
        {
            var variable = data?.Find(sample).Variable ?? 0;
            var (name, field) =
                variable == 0 ? (input.NameOf(sample), input.Field) : ("", data!.Covariable(variable).Name);
            var x = samples.X[sample];
            var y = samples.Y[sample];
            var z = samples.ZOf(sample);
            yield return new(target, name, x, y, z, samples.Values[sample], weight, field);
        }

        foreach (var (i, weight) in kriged?.Collocated.Index() ?? [])
        {
            var covariable = data!.Covariable(data.Collocated[i]);
            var value = new double[1];
            var x = targets.X[target];
            var y = targets.Y[target];
            var z = targets.ZOf(target);
            input.Samples.Secondary.Coverages[covariable.Collocated!.Key].Read([x], [y], value);
            yield return new(target, "target", x, y, z, value[0], weight, covariable.Name);
        }
    }

    private readonly record struct Row(
        int Target,
        string Sample,
        double X,
        double Y,
        double Z,
        double Value,
        double Weight,
        string Variable
    );
}
