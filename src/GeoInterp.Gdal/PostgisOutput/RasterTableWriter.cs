using System.Globalization;
using System.Text;

namespace GeoInterp.Gdal;

/// <summary>
/// Fills one table within a publishing transaction. An existing table keeps its identity and gets new rows, so views
/// and grants stay, and a reader's snapshot decides which rows it sees.
/// </summary>
internal sealed class RasterTableWriter
{
    private const int StatementLength = 2_000_000;

    private readonly PostgisDataset _database;
    private readonly RasterTiles _tiles;
    private readonly RasterTableState? _old;
    private readonly RasterConstraints _constraints;
    private readonly int _srid;
    private readonly string _raster;
    private readonly string? _stagingTable;

    public RasterTableWriter(PostgisDataset database, PostgisTable table, RasterTableState? old, RasterTiles tiles)
    {
        _database = database;
        Table = table;
        _old = old;
        _tiles = tiles;
        string column = old?.RasterColumn ?? "rast";
        _raster = SqlText.Identifier(column);
        _srid = int.Parse(database.SridOf(tiles.Layout.Crs, table.Place), CultureInfo.InvariantCulture);
        _constraints = new(tiles, column, _srid, Extent());

        // Another program's constraints would refuse the new tiles, and dropping them first would shut readers out.
        bool isStaged = old is not null && !RasterConstraints.CanBeWaived(old.Constraints);
        _stagingTable = isStaged ? $"pg_temp.tiles_{Guid.NewGuid():N}" : null;
    }

    public PostgisTable Table { get; }

    /// <summary>Whether <see cref="Register"/> alters a table that others may be reading.</summary>
    public bool ShutsReadersOut => _old is not null && !_constraints.Match(_old.Constraints);

    private bool HasKey => _old?.HasKey ?? true;

    private string Columns => HasKey ? $"rid, {_raster}" : _raster;

    /// <summary>Sends the tiles. This is the long step, and it holds up no reader.</summary>
    public void Load(CancellationToken cancellation)
    {
        Execute(
            _old is null
                ? $"CREATE TABLE {Table.QuotedName} (rid integer PRIMARY KEY, {_raster} raster)"
                : $"DELETE FROM {Table.QuotedName}"
        );
        if (_old is not { HasIndex: true })
        {
            Execute($"CREATE INDEX ON {Table.QuotedName} USING gist (st_convexhull({_raster}))");
        }

        if (_stagingTable is not null)
        {
            Execute($"CREATE TABLE {_stagingTable} (rid integer, {_raster} raster) ON COMMIT DROP");
        }

        ExecuteAll(Inserts(_stagingTable ?? Table.QuotedName), cancellation);
        if (_stagingTable is null)
        {
            Execute($"ANALYZE {Table.QuotedName}");
        }
    }

    /// <summary>Brings the constraints and the comment into line with the new tiles.</summary>
    public void Register(string runId)
    {
        if (_old is null || ShutsReadersOut)
        {
            Execute(_constraints.Replace(Table.QuotedName, _old?.Constraints.Keys ?? []));
        }

        if (_stagingTable is not null)
        {
            Execute($"{InsertInto(Table.QuotedName)} SELECT {Columns} FROM {_stagingTable}");
            Execute($"ANALYZE {Table.QuotedName}");
        }

        string comment = RasterTableState.Comment(runId, _tiles.Descriptions);
        Execute($"COMMENT ON TABLE {Table.QuotedName} IS {SqlText.Literal(comment)}");
    }

    // The extent comes from the server's own arithmetic, so that rounding cannot put the last tile outside.
    private string Extent()
    {
        string query = $"SELECT st_envelope(st_collect({Envelope(0)}, {Envelope(_tiles.Count - 1)}))::text";
        return _database.Value(query, Table.Place) ?? "";

        string Envelope(int tile) => $"st_envelope('{Convert.ToHexString(_tiles.Outline(tile, _srid))}'::raster)";
    }

    private string InsertInto(string quotedTable) => $"INSERT INTO {quotedTable} ({Columns}) OVERRIDING SYSTEM VALUE";

    // The raster type has no binary input, so COPY would send hexadecimal: half as long again, and no quicker.
    private IEnumerable<string> Inserts(string quotedTable)
    {
        var statement = new StringBuilder();
        for (int tile = 0; tile < _tiles.Count; tile++)
        {
            statement
                .Append(statement.Length == 0 ? $"{InsertInto(quotedTable)} VALUES (" : ", (")
                .Append(HasKey ? $"{tile + 1}, " : "")
                .Append("st_rastfromwkb(decode('")
                .Append(Convert.ToBase64String(_tiles.Read(tile, _srid)))
                .Append("', 'base64')))");
            if (statement.Length > StatementLength || tile == _tiles.Count - 1)
            {
                yield return statement.ToString();
                statement.Clear();
            }
        }
    }

    // The next statement is made while the server works on this one.
    private void ExecuteAll(IEnumerable<string> statements, CancellationToken cancellation)
    {
        using var source = statements.GetEnumerator();
        bool hasMore = source.MoveNext();
        while (hasMore)
        {
            cancellation.ThrowIfCancellationRequested();
            string statement = source.Current;
            var next = Task.Run(source.MoveNext, CancellationToken.None);
            try
            {
                Execute(statement);
            }
            finally
            {
                hasMore = next.GetAwaiter().GetResult();
            }
        }
    }

    private void Execute(string statement) => _database.Execute(statement, Table.Place);
}
