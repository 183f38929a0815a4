namespace GeoInterp.Cli.Tests.Multivariate;

/// <summary>Without factors, each field gives what its own run gives.</summary>
public class SeveralFieldsTests : FieldsTest
{
    [TestCase("--model spherical")]
    [TestCase("--method idw")]
    [TestCase(UnitModel + " --filter nugget")]
    public void EachFieldKeepsItsRowsAndGetsItsBand(string options)
    {
        Blank("copper", row => row % 3 == 0);
        var alone = Names.SelectMany(name => Predict($"{Survey} --value {name} {options}")).ToArray();

        var json = Run($"grid {Three} {options} {Square} --type float64 -o {{map.tif}} --json").Json;
        PredictAll($"{Three} {options}");

        Assert.That(AllBands("map.tif"), Is.EqualTo(alone).Within(1e-10));
        Assert.That(Results("estimate"), Is.EqualTo(alone));
        Assert.That(
            json.GetProperty("fields").EnumerateArray().Select(field => field.GetProperty("samples").GetInt32()),
            Is.EqualTo(new[] { 90, 60, 90 })
        );
    }

    [Test]
    public void BarsGiveEachFieldItsModelAndBandsNameTheirFields()
    {
        string[] models = ["nugget(1) + spherical(psill=9, range=350)", "linear(slope=1)", "nugget(2)"];
        Run($"grid {Three} --model '{string.Join('|', models)}' {Square} --type float64 -o {{map.tif}}");
        var alone = Names
            .Zip(models)
            .SelectMany(pair =>
            {
                Predict($"{Survey} --value {pair.First} --model '{pair.Second}'");
                return Column("out.csv", "variance");
            });

        Assert.That(AllBands("map_variance.tif"), Is.EqualTo(alone.ToArray()).Within(1e-10));
        var bands = GdalTools.Info(Folder["map.tif"]).GetProperty("bands").EnumerateArray();
        Assert.That(bands.Select(band => band.GetProperty("description").GetString()), Is.EqualTo(Names));
    }

    [Test]
    public void TheDefaultGridHoldsTheSamplesOfEveryField()
    {
        var east = Column("samples.csv", "x");
        Blank("zinc", row => east[row] > 500400);
        Blank("lead", row => east[row] < 500600);
        Run($"grid {Survey} --value zinc --value lead --method nearest --cell-size 100 -o {{map.tif}}");
        Assert.That(GdalTools.Info(Folder["map.tif"]).GetProperty("size")[0].GetInt32(), Is.EqualTo(10));
    }

    [TestCase("validate", "estimate")]
    [TestCase("variogram", "gamma")]
    public void TablesHaveOneFieldAfterAnother(string command, string column)
    {
        Run($"{command} {Three} {UnitModel} -o {{all.csv}}");
        Run($"{command} {Survey} --value copper {UnitModel} -o {{one.csv}}");
        var all = ReadCsv(Folder["all.csv"]);
        Assert.That(all["field"].Distinct(), Is.EqualTo(Names));
        Assert.That(
            all[column].Where((_, row) => all["field"][row] == "copper"),
            Is.EqualTo(ReadCsv(Folder["one.csv"])[column])
        );
    }

    [TestCase("--transform box-cox")]
    [TestCase("--factors maf --keep-factors 2 --transform box-cox --lambda 0.5")]
    public void TheRastersMetadataMakesItAgain(string options)
    {
        Run($"grid {Three} --model spherical {options} {Square} -o {{map.tif}}");
        var items = GdalTools.Info(Folder["map.tif"]).GetProperty("metadata").GetProperty("");
        Run($"grid {items.GetProperty("GEOINTERP_INPUT")} {items.GetProperty("GEOINTERP_OPTIONS")} -o {{again.tif}}");
        Assert.That(AllBands("again.tif"), Is.EqualTo(AllBands("map.tif")));
    }

    [Test]
    public void InfoSaysOnceWhatTheFieldsShare()
    {
        var text = Run($"info {Three}").Output;
        Assert.That((text.Split("Spacing").Length - 1, text.Split("Centre").Length - 1), Is.EqualTo((1, 3)));
        Assert.That(text.Split("Fields"), Has.Length.EqualTo(2));
    }

    [Test]
    public void PerfectlyCorrelatedFieldsAreNamed()
    {
        var zinc = Column("samples.csv", "zinc");
        SetColumn("samples.csv", "lead", row => 5 - (2 * zinc[row]));
        const string Message = "'zinc' and 'lead' are perfectly correlated";
        Assert.That(Run($"info {Three}").Error, Does.Contain(Message));
        Refuses($"variogram {Three} --factors maf", Message);
    }

    [TestCase("--value ZINC", "twice")]
    [TestCase("--value tin", "'tin'")]
    [TestCase("--model 'spherical | gaussian'", "2 models between bars, for 3 fields")]
    [TestCase("--method simple --mean 3", "--mean is for one field")]
    [TestCase("--method indicator --threshold 20", "its own run")]
    [TestCase("--keep-factors 2", "--factors")]
    [TestCase("--factors pca --factor-lag 100", "--factors maf")]
    [TestCase("--factors maf --factor-lag 0.01", "too few")]
    [TestCase("--factors maf --keep-factors 4", "from 1 to 3")]
    [TestCase("--factors maf --method idw", "--method idw")]
    [TestCase("--factors maf --filter nugget", "--filter")]
    [TestCase("--factors maf --transform log --block 2", "block")]
    public void WhatIsNotSupportedIsRefusedWithTheReason(string options, string reason) =>
        Refuses($"grid {Three} {options} {Square} -o {{map.tif}}", reason);
}
