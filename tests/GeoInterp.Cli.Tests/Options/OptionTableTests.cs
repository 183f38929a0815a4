using System.Reflection;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli.Tests.Options;

public class OptionTableTests : CommandTest
{
    private const string Window =
        "--max-neighbours 12 --min-neighbours 2 --radius 900 --max-gap 500 --sectors 4 --search-ellipse 30 0.5";

    /// <summary>
    /// Methods as they are after fitting, when auto has become a number. Extra bands, such as those of --quantile, are
    /// not among a method's printed options.
    /// </summary>
    private static readonly string[] Methods =
    [
        $"--method ordinary {Model} {Window} --non-negative-weights",
        "--method idw --power 2 --bounds -1.5 none",
        $"--method ordinary {Model} --max-neighbours 12 --smooth --transform box-cox --lambda 0.5",
        $"--method ordinary {Model} --transform normal-score --decluster 200",
        $"--method ordinary {Model} --strata soils.gpkg --strata-layer a --strata-field soil --blend 20",
        $"--method ordinary {Model} --component gaussian",
        $"--method ordinary {Model} --filter nugget",
        $"--method simple {Model} --mean 4.5 --transform log",
        $"--method simple {Model} --mean ground=ground.tif",
        "--method simple --mean 1 --covariable w=other.csv --covariable-mean 2 --covariable-neighbours 6 "
            + "--covariable-transform log",
        $"--method universal {Model} --trend 2 --drift ground=ground.tif",
        $"--method indicator {Model} --threshold 2 --threshold 5",
        $"--method indicator {Model} --categories",
        $"--method disjunctive {Model} --decluster none",
        $"--method idw --power 1.5 {Window}",
        "--method idw --power 3 --max-neighbours 8 --smooth",
        "--method nearest --radius 100",
        $"--method average {Window}",
        "--method linear --outside nearest",
        "--method natural --max-gap 50",
        $"--method rbf --kernel inverse-multiquadric --kernel-scale 80 --smoothing 0.1 --trend none {Window}",
        "--method rbf --normalised",
        "--method trend --trend 3",
        $"--method minimum-curvature --tension 0.3 {Window}",
    ];

    private static IEnumerable<Option> Listed => Invocation.Commands.SelectMany(command => command.Options);

    [TestCaseSource(nameof(Methods))]
    public void PrintedOptionsReadBackAsAnEqualPlan(string options)
    {
        var method = Read(options);
        var printed = OptionText.All(method);
        Assert.That(CanonicalState.Of(Read(printed).Plan), Is.EqualTo(CanonicalState.Of(method.Plan)), printed);
    }

    [Test]
    public void EveryMethodIsReadBack() =>
        Assert.That(
            Methods.Select(options => options.Split(' ')[1]).Distinct(),
            Is.EquivalentTo(OptionTable.Method.Choices)
        );

    [Test]
    public void EachOptionHasOneRowThatACommandLists()
    {
        var rows = typeof(OptionTable)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => field.GetValue(null))
            .OfType<Option>()
            .ToArray();
        Assert.That(rows.Select(row => row.Name), Is.Unique);
        Assert.That(rows.Where(row => !row.Group.Options.Contains(row)), Is.Empty, "A row must end with Says.");
        Assert.That(
            rows.Except(OptionTable.JobKeyGroup.Options).Select(row => row.Name),
            Is.SubsetOf(Listed.Select(option => option.Name))
        );
        Assert.That(
            Invocation.Commands.Select(command => command.Options.Select(option => option.Name)),
            Is.All.Unique
        );
    }

    [Test]
    public void AnOptionWhoseValueIsCalledAFileIsAPathInAJob()
    {
        string[] files =
        [
            "RASTER",
            "TABLE",
            "LAYER",
            "FILE",
            "FOLDER",
            "POLYGONS",
            "TARGETS",
            "POINTS",
            "LINES",
            "CRS",
        ];
        OptionTraits[] paths = [NamesFile, NamesFileOrHull, NamesFieldOrFile, NamesCrsOrFile];
        var unmarked = Listed.Where(option => files.Any(option.Values.Contains) && !paths.Any(option.Has));
        Assert.That(unmarked.Select(option => option.Name), Is.Empty);
    }

    /// <summary>The state of a job holds this digest, so another would make every released map out of date.</summary>
    [Test]
    public void AJobsDigestIsThatOfTheFirstRelease()
    {
        var job = Folder.Write(
            "job.toml",
            """
            command = "grid"
            input = "in.csv"
            value = "v"
            output = "map.tif"
            method = "idw"
            power = 3
            max-neighbors = 4
            extent = [0, 0, 10, 10]
            cell-size = 5
            missing = [-99, "none"]
            min-samples = 2
            keep-model = true
            threads = 1
            report = "page.html"
            """
        );
        Assert.That(JobFile.Read(job, [])[0].Options, Is.EqualTo("e29bc095786b7f9fec296c5f6e0651d8"));
    }

    private Interpolator Read(string options)
    {
        var given = ArgumentParser.Parse(new GridCommand(), Words($"in.csv --value v -o map.tif {options}"));
        var request = GridCommand.Read(given);
        given.RefuseUnasked();
        return request.Method;
    }
}
