using System.Text;
using GeoInterp.Algorithms;

namespace GeoInterp.Tables.Tests;

/// <summary>Gives each test a folder to write tables in.</summary>
internal abstract class TableFixture
{
    /// <summary>The x, y and value columns that most tests spell in some way.</summary>
    protected static readonly double[][] ThreePoints =
    [
        [10, 30.5, -50],
        [21, 41, 61.25],
        [1.5, 2, 3],
    ];

    protected ScratchFolder Folder { get; private set; } = null!;

    [SetUp]
    public void CreateFolder() => Folder = new ScratchFolder();

    [TearDown]
    public void DeleteFolder() => Folder.Dispose();

    protected static double[][] AllNumbers(Table table) =>
        table.ReadNumbers([.. Enumerable.Range(0, table.Columns.Count)]).Values;

    protected static string MessageOf(Action action) => AsOptions.Of(Assert.Throws<InputException>(() => action())!);

    protected Table Open(string text, TableOptions? options = null) => Open(Encoding.UTF8.GetBytes(text), options);

    protected Table Open(byte[] bytes, TableOptions? options = null)
    {
        File.WriteAllBytes(Folder["wells.csv"], bytes);
        return Table.Open(Folder["wells.csv"], options);
    }

    protected string Refusal(string text, TableOptions? options = null) =>
        MessageOf(() =>
        {
            var table = Open(text, options);
            table.ReadNumbers([.. Enumerable.Range(0, Math.Min(3, table.Columns.Count))]);
        });
}
