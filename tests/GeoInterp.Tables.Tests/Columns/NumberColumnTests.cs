namespace GeoInterp.Tables.Tests;

internal sealed class NumberColumnTests : TableFixture
{
    [TestCase("x,y,v\n1,2,1.250\n3,4,7\n", 1.25, false)]
    [TestCase("x y v\n1 2 1.250\n3 4 7\n", 1.25, false)]
    [TestCase("x;y;v\n1;2;1,250\n3;4;0,125\n", 1.25, false)]
    [TestCase("x;y;v\n1,5;2;1,250\n3;4;7\n", 1.25, false)]
    [TestCase("x;y;v\n1.5;2;1.250\n3;4;7\n", 1.25, false)]
    [TestCase("x;y;v\n1;2;1.250\n3;4;2000\n", 1.25, false)]
    [TestCase("x;y;v\n1;2;1,250\n3;4;2000\n", 1.25, false)]
    [TestCase("x;y;v\n1;2;1.250\n3;4;2,5\n", 1250, true)]
    [TestCase("x;y;v\n1;6.137.000;1.250\n3;4;7\n", 1250, true)]
    [TestCase("x,y,v\n1.5,2,\"1,250\"\n3,4,7\n", 1250, true)]
    [TestCase("x,y,v\n1,2,\"1,250\"\n3,4,\"1,250.5\"\n", 1250, true)]
    [TestCase("x,y,v\n1,2,\"1,25\"\n3,4,2.5\n", 1.25, true)]
    public void SettlesTheDecimalMarkFromTheWholeFile(string text, double expected, bool isNoted)
    {
        var table = Open(text);

        Assert.That(table.ReadNumbers([2]).Values[0][0], Is.EqualTo(expected));
        Assert.That(table.Notes, Has.Count.EqualTo(isNoted ? 1 : 0));
    }

    [Test]
    public void UsesEvidenceFromTheLastLine()
    {
        var table = Open($"x;y;v\n{string.Concat(Enumerable.Repeat("1;2;1.001\n", 5000))}1;2;0,5\n");

        Assert.That(table.ReadNumbers([2]).Values[0][0], Is.EqualTo(1001));
    }

    [TestCase("x;y;v\n1;2;7\n3;4;1.250\n")]
    [TestCase("x;y;v\n1;2;7\n3;4;1,250\n")]
    [TestCase("x\ty\tv\n1\t2\t7\n3\t4\t1.250\n")]
    [TestCase("x,y,v\n1,2,7\n3,4,\"1,250\"\n")]
    [TestCase("x;y;v\n1.5;2;7\n3;4;1,250\n")]
    [TestCase("x;y;v\n1.5;2,5;7\n3;4;1.250\n")]
    [TestCase("x;y;v\n1;2;1.5\n3;4;1.250\n5;6;2,5\n")]
    [TestCase("x;y;v;part\n1;2;7;1,2\n3;4;1.250;roof\n")]
    public void RefusesWhatIsAmbiguous(string text) =>
        Assert.That(Refusal(text), Does.Contain("line 3, column 'v'").And.Contain("--decimal point|comma"));

    [TestCase(DecimalMark.Point, 1.25, 2500)]
    [TestCase(DecimalMark.Comma, 1250, 2.5)]
    public void TakesTheMarkGiven(DecimalMark mark, double first, double second) =>
        Assert.That(
            AllNumbers(Open("x;y\n1.250;2,500\n", new() { Decimal = mark })),
            Is.EqualTo(new double[][] { [first], [second] })
        );

    [Test]
    public void RefusesANumberThatContradictsTheMarkGiven() =>
        Assert.That(
            Refusal("x;y\n1;2.5\n", new() { Decimal = DecimalMark.Comma }),
            Does.Contain("line 2, column 'y': '2.5' is not a number with a decimal comma")
        );

    [TestCase(BelowLimit.Skip, double.NaN)]
    [TestCase(BelowLimit.Zero, 0)]
    [TestCase(BelowLimit.Half, 0.25)]
    [TestCase(BelowLimit.Limit, 0.5)]
    public void TreatsValuesBelowALimitAsTold(BelowLimit rule, double expected)
    {
        var numbers = Open("x;y;v\n1;2;<0,5\n3;4;7\n5;6;≤ 0,5\n", new() { BelowLimit = rule }).ReadNumbers([0, 2]);

        Assert.That(numbers.Values[1], Is.EqualTo([expected, 7, expected]));
        Assert.That(numbers.BelowLimitCounts, Is.EqualTo([0, 2]));
    }

    [TestCase("<0.5", null, "--below-limit skip|zero|half|limit")]
    [TestCase("n.d.", null, "--below-limit skip|zero|half|limit")]
    [TestCase("<LOD", BelowLimit.Half, "does not give its detection limit")]
    [TestCase(">100", BelowLimit.Half, "is not a number")]
    public void RefusesACensoredValueWithoutARule(string value, BelowLimit? rule, string expected) =>
        Assert.That(
            Refusal($"x,y,v\n1,2,3\n4,5,{value}\n", new() { BelowLimit = rule }),
            Does.Contain($"line 3, column 'v': '{value}'").And.Contain(expected)
        );

    [Test]
    public void QuotesOnlyALittleHarmlessText() =>
        Assert.That(
            Refusal($"x,y,v\n1,2,3\n4,5,\u001B[2J{new string('a', 5000)}\n"),
            Has.Length.LessThan(300).And.Not.Contains('\u001B')
        );

    [Test]
    public void CopiesNumbersAsNumbers()
    {
        var columns = Open("x;y;count\n644.000;2,5;3\n1.000,5;NA;-4\n").ReadTyped();

        Assert.That(
            columns.Select(column => column.Numbers),
            Is.EqualTo(new double[][] { [644000, 1000.5], [2.5, double.NaN], [3, -4] })
        );
        Assert.That(columns.Select(column => column.IsInteger), Is.EqualTo([false, false, true]));
    }

    [Test]
    public void CopiesCodesAsText(
        [Values("007", "12E3", "+4512345678", "12345678901234567", "<0.5", "1,250", "2024-05-01")] string code
    )
    {
        var column = Open($"x;y;id\n1;2;12\n3;4;{code}\n5;6;\n").ReadTyped()[2];

        Assert.That(column.Text, Is.EqualTo(["12", code, null]));
        Assert.That(column.Numbers, Is.Null);
    }
}
