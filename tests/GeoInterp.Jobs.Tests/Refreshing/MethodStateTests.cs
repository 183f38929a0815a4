using System.Collections;
using System.Reflection;
using GeoInterp.Algorithms;

namespace GeoInterp.Jobs.Tests.Refreshing;

/// <summary>
/// The part of a tile's fingerprint that stands for its method. The settings are found by reflection, so one that is
/// added later is tried too.
/// </summary>
internal sealed class MethodStateTests
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    private static readonly VariogramModel Model = VariogramModel.Parse("nugget(1) + spherical(psill=2, range=30)");

    private static readonly string[] Idle =
    [
        // These name the polygons, whose own digest is in the fingerprint.
        "Kriging.Strata.Source",
        "Kriging.Strata.Layer",
        "Kriging.Strata.Field",
        // The plan sets these itself, whatever the specification says.
        "Kriging.Fitting.OfTransformed",
        "NearestNeighbour.Window.MaxNeighbours",
    ];

    /// <summary>Methods among which every setting applies at least once.</summary>
    private static IEnumerable<Interpolator> Methods()
    {
        var window = new Window { Ellipse = new(30, 0.5) };
        var kriging = new Kriging
        {
            Window = window,
            Bounds = new(0, null),
            Model = Model,
            Block = new() { Width = 1, Height = 2 },
            VaryingMean = new("mean", "mean.tif"),
            ExternalDrifts = [new("ground", "ground.tif")],
            SecondaryVariables = [new("copper") { Collocated = new("copper", "copper.tif") }],
            Strata = new("soils.gpkg") { Models = new Dictionary<string, VariogramModel> { ["clay"] = Model } },
        };
        return
        [
            kriging with
            {
                Transform = Transform.BoxCox,
                Lambda = 0.5,
            },
            kriging with
            {
                Transform = Transform.NormalScore,
            },
            kriging with
            {
                Components = new(false, true, false, [0]),
            },
            kriging with
            {
                Indicators = new() { Thresholds = [1], Models = [ModelSet.Of(Model)] },
            },
            kriging with
            {
                Indicators = new() { Categories = ["peat"] },
            },
            .. typeof(Interpolator)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(Interpolator)) && type != typeof(Kriging))
                .Select(type => (Interpolator)Activator.CreateInstance(type)! with { Window = window }),
        ];
    }

    [Test]
    public void EverySettingChangesTheFingerprint()
    {
        var settings = (
            from method in Methods()
            from change in Changes(method, method.GetType().Name)
            group Fingerprints.Of((Interpolator)change.Value) != Fingerprints.Of(method) by change.Path
        ).ToArray();

        Assert.That(
            settings.Select(setting => setting.Key),
            Is.SupersetOf([
                "Kriging.Lambda",
                "Kriging.Block.Thickness",
                "Kriging.Fitting.Lags.Cutoff",
                "InverseDistance.Window.Speed",
            ])
        );
        Assert.That(
            settings.Where(setting => !setting.Contains(true)).Select(setting => setting.Key),
            Is.EquivalentTo(Idle)
        );
    }

    [Test]
    public void APasswordHasNoPartInTheFingerprint()
    {
        Assert.That(With("PG:dbname=gis password=one"), Is.EqualTo(With("PG:dbname=gis password=two")));
        Assert.That(With("PG:dbname=gis password=one"), Is.Not.EqualTo(With("PG:dbname=lab password=one")));

        static string With(string source) =>
            Fingerprints.Of(new Kriging { SecondaryVariables = [new("copper") { Source = source }] });
    }

    [Test]
    public void StoredChoicesGiveTheFittedMethodAgain([ValueSource(nameof(OpenMethods))] Interpolator method)
    {
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, 60).Select(_ => 100 * random.NextDouble())];
        double[] y = [.. Enumerable.Range(0, 60).Select(_ => 100 * random.NextDouble())];
        var samples = Samples.From(x, y, [.. x.Zip(y, (east, north) => Math.Exp(Math.Sin(east / 20) + (north / 90)))]);
        var fitted = method.Fit(samples).Interpolator;

        Assert.That(Fingerprints.Of(fitted), Is.Not.EqualTo(Fingerprints.Of(method)));
        Assert.That(Fingerprints.Of(Choices.Of(fitted).ApplyTo(method)), Is.EqualTo(Fingerprints.Of(fitted)));
    }

    private static Interpolator[] OpenMethods() =>
        [
            new Kriging { Transform = Transform.BoxCox },
            new Kriging { Transform = Transform.Rank },
            new Kriging { IsDisjunctive = true },
            new Kriging { Indicators = new() { Thresholds = [1, 2] } },
            new InverseDistance { Power = null },
            new RadialBasis { Kernel = RadialKernel.Multiquadric },
            new MinimumCurvature { Window = new() { Radius = 60 } },
        ];

    /// <summary>Copies of a value that differ from it in one setting each, however deep that lies.</summary>
    private static IEnumerable<(string Path, object Value)> Changes(object value, string path)
    {
        foreach (
            var property in value.GetType().GetProperties(Instance).Where(property => property.SetMethod is not null)
        )
        {
            foreach (
                var (name, other) in Others(property.GetValue(value), property.PropertyType, $"{path}.{property.Name}")
            )
            {
                var copy = typeof(object).GetMethod("MemberwiseClone", Instance)!.Invoke(value, null)!;
                property.SetValue(copy, other);
                yield return (name, copy);
            }
        }
    }

    private static IEnumerable<(string Path, object? Value)> Others(object? value, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum)
        {
            return [(path, Enum.GetValues(type).Cast<object>().First(other => !other.Equals(value)))];
        }

        if (type == typeof(bool) || type == typeof(string))
        {
            return [(path, type == typeof(bool) ? value is not true : $"{value}x")];
        }

        if (type.IsPrimitive)
        {
            return [(path, Convert.ChangeType(Convert.ToDouble(value ?? 0, null) + 2, type, null))];
        }

        return value switch
        {
            VariogramModel => [(path, VariogramModel.Parse("linear(slope=7)"))],
            IDictionary => [(path, new Dictionary<string, VariogramModel> { ["sand"] = Model })],
            IEnumerable items => OtherLists([.. items.Cast<object>()], type.GenericTypeArguments[0], path),
            null => [],
            _ => Changes(value, path).Select(change => (change.Path, (object?)change.Value)),
        };
    }

    /// <summary>Lists of one item, which is another than the first. An empty list of records has none.</summary>
    private static IEnumerable<(string Path, object? Value)> OtherLists(object[] items, Type item, string path)
    {
        foreach (var (name, other) in Others(items.FirstOrDefault(), item, path))
        {
            var list = Array.CreateInstance(item, 1);
            list.SetValue(other, 0);
            yield return (name, list);
        }
    }
}
