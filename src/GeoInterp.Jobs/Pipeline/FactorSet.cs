using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// The rows that have every field, and their factors. A factor is then a field like any other, whose samples carry
/// the fields' values as covariates.
/// </summary>
internal sealed class FactorSet
{
    /// <summary>The share of a field's rows that may be lost with a note and no warning.</summary>
    private const double UsualLoss = 0.1;

    private readonly IReadOnlyList<string> _keys;
    private readonly string[] _spellings;
    private readonly InputRequest _request;
    private readonly Dataset _joint;

    public FactorSet(
        FactorSettings settings,
        IReadOnlyList<string> names,
        IFieldRequest first,
        JobContext context,
        Crs? crs
    )
    {
        var request = first.Input;
        settings.Check(names.Count);
        var kriging = Checked(first.Subject);

        // Each field is also read alone, to be checked and counted as it would be in its own run.
        var alone = context.Each(names, field =>
        {
            var one = SampleLoader.Load(request with { Value = names[field] }, context, crs, crs);
            return (one.Field, one.Rows);
        });
        _keys = names;
        _spellings = Array.ConvertAll(alone, one => one.Field);
        _request = request with { Companions = names };
        _joint = Complete(() => Dataset.Load(_request, [kriging], context, crs, crs));
        Account(alone, _joint.Input.Rows, context);
        Fields = FieldsOf(_joint.Input);
        var krigings = context.Each(_spellings, field => kriging.WithTransformFitted(Fields[field].Samples));
        Scale = context.Stage("factors", () =>
            new FactorScale(
                settings,
                Array.ConvertAll(Fields, one => one.Samples),
                krigings,
                _spellings,
                context.Workers
            )
        );
        Factors = FactorsOf(_joint.Input);
    }

    public FactorScale Scale { get; }

    public LoadedSamples[] Fields { get; }

    /// <summary>The factors that are kept.</summary>
    public LoadedSamples[] Factors { get; }

    public string[] Names => Array.ConvertAll(Factors, factor => factor.Field);

    public FactorResult Result =>
        new(Scale.Model, [.. Fields.Zip(Scale.Krigings, (input, method) => new RestoredField(input, method))]);

    /// <summary>The methods that krige a factor, from those that were asked for the fields.</summary>
    public static Interpolator[] MethodsOf(IFieldRequest request)
    {
        Checked(request.Subject);
        return [.. request.Methods.Cast<Kriging>().Select(FactorScale.OfFactor)];
    }

    /// <summary>Other measurements of all fields, in the fields' units and as the same factors.</summary>
    public (LoadedSamples[] Fields, LoadedSamples[] Factors) LoadTestSet(SourceRequest source, JobContext context)
    {
        var test = _joint.LoadTestSet(_request, source, context);
        var fields = FieldsOf(test);
        var factors = FactorsOf(test);
        var unfit = Array.FindIndex(factors[0].Samples.Values, score => !double.IsFinite(score));
        return unfit < 0
            ? (fields, factors)
            : throw new InputException(
                $"In {test.Place}, {test.NameOf(unfit)} has a value that this {Setting.Transform} cannot take. If it "
                    + $"marks a missing one, give it to {Setting.Missing}."
            );
    }

    /// <summary>Refuses means over blocks or polygons where the fields are transformed.</summary>
    public void CheckMeans() =>
        InputException.Unless(
            Scale.Krigings[0].Transform == Transform.None,
            $"With {Setting.Factors} and a {Setting.Transform}, the mean over a block or a polygon has no simple way "
                + "back to the data's units. Estimate at points, or leave one of the two out."
        );

    /// <summary>
    /// A function from the kriged factors at so many targets to each field's results there. Per-thread scratch: the
    /// results are valid until its next call.
    /// </summary>
    public Func<Predictions[], Predictions[]> NewRestorer(int targets)
    {
        var batch = NewBatch();
        var fields = Array.ConvertAll(Scale.Krigings, kriging => new Predictions(targets, kriging.Bands.Count));
        return kriged =>
        {
            for (var field = 0; field < fields.Length; field++)
            {
                Scale.Restore(field, kriged, fields[field], batch);
            }

            return fields;
        };
    }

    /// <summary>Each field's validation, from those of the factors at the same samples.</summary>
    public ValidationResult[] Restore(IReadOnlyList<ValidationResult> factors)
    {
        var places = factors[0].Measured;
        var batch = NewBatch();
        Predictions[] kriged = [.. factors.Select(factor => factor.Results).OfType<Predictions>()];
        return
        [
            .. Scale.Krigings.Select(
                (kriging, field) =>
                {
                    var measured = places.Bare(places.Covariates[_keys[field]]);
                    var results = new Predictions(places.Count, kriging.Bands.Count)
                    {
                        Scores = kriging.Plan.HasOwnDistribution ? new DistributionScore[places.Count] : null,
                    };
                    Scale.Restore(field, kriged, results, batch, measured);
                    return ValidationResult.Of(measured, kriging.Plan, results) with { Folds = factors[0].Folds };
                }
            ),
        ];
    }

    /// <summary>The fields with their leave-one-out errors, if any factor has its own.</summary>
    public FactorResult Validate(IReadOnlyList<FittedMethod> factors, JobContext context)
    {
        if (factors.All(factor => factor.Validation is null))
        {
            return Result;
        }

        // A fit may have left copies out of its own validation, and all factors need the same samples.
        ValidationResult[] each =
        [
            .. factors.Select(factor =>
                factor is { Validation: { } own, Surface.Report.Distinct: null }
                    ? own
                    : FittedMethod.Validate(factor.Surface.Samples, factor.Method, context.Workers)
            ),
        ];
        return With(Restore(each));
    }

    public FactorResult With(ValidationResult[] validations) =>
        Result with
        {
            Fields = [.. Result.Fields.Zip(validations, (field, checks) => field with { Validation = checks })],
        };

    private TargetBatch NewBatch() => new(Fields[0].Samples.Space, 0, Scale.Krigings[0].Bands.Count);

    private static Kriging Checked(Interpolator method)
    {
        var obstacle = method switch
        {
            Kriging { Components: { } components } => $"{components.Setting}",
            not Kriging { IsPlain: true, Linear.IsSimple: false } => $"{Setting.Method} {method.Name}",
            Kriging { SecondaryVariables.Count: > 0 } => $"{Setting.Covariable}",
            Kriging { Strata: not null } => $"{Setting.Strata}",
            Kriging { NonNegativeWeights: true } => $"{Setting.NonNegativeWeights}",
            Kriging { HasErrorTerm: true } => $"an error term in {Setting.Model}",

            // Any other step would work on the factors as if they were in the fields' units.
            { Plan: not (LinearKrigingStep or TransformStep) } => OptionText.Method(method),
            _ => null,
        };
        return obstacle is null
            ? (Kriging)method
            : throw new InputException(
                $"{Setting.Factors} is for plain ordinary or universal kriging, and does not go with {obstacle}. Leave "
                    + "one out."
            );
    }

    private static Dataset Complete(Func<Dataset> load)
    {
        try
        {
            return load();
        }
        catch (InputException refusal) when (refusal.Diagnostic.Code == DiagnosticCode.NoSamples)
        {
            throw new InputException(
                $"Factors need rows that have every field, and there are none. Leave out {Setting.Factors}, to krige "
                    + "each field from its own rows.",
                refusal
            );
        }
    }

    private static void Account((string Field, RowAccount Rows)[] alone, RowAccount complete, JobContext context)
    {
        var most = alone.Max(one => one.Rows.Used);
        var gaps = alone
            .Select(one => (one.Field, Count: one.Rows.NoValue + one.Rows.MissingCode))
            .Where(one => one.Count > 0)
            .Select(one => $"{Text.Count(one.Count)} {(one.Count == 1 ? "lacks" : "lack")} '{one.Field}'")
            .ToArray();
        if (gaps.Length == 0 || alone.All(one => one.Rows.Used == complete.Used))
        {
            return;
        }

        var message =
            $"Factors use only the {Text.Count(complete.Used)} of {Text.Count(complete.Read, "row")} that have "
            + $"every field: {Text.List(gaps)}. Without {Setting.Factors}, each field keeps all its rows.";
        if (complete.Used < (1 - UsualLoss) * most)
        {
            context.Warn(message);
        }
        else
        {
            context.Note(message);
        }
    }

    private LoadedSamples[] FieldsOf(LoadedSamples joint) =>
        [.. _keys.Zip(_spellings, (key, name) => Column(joint, name, joint.Samples.Covariates[key]))];

    private LoadedSamples[] FactorsOf(LoadedSamples joint) =>
        [
            .. Scale
                .Scores([.. _keys.Select(key => joint.Samples.Covariates[key])])
                .Take(Scale.Model.Kept)
                .Select((scores, factor) => Column(joint, Scale.Model.Settings.Name(factor), scores)),
        ];

    private static LoadedSamples Column(LoadedSamples joint, string name, double[] values) =>
        joint with
        {
            Field = name,
            Samples = joint.Samples.Bare(values),
        };
}
