using static GeoInterp.Gdal.Tests.PublishedRasters;

namespace GeoInterp.Gdal.Tests;

/// <summary>These stop their server, so they do not share it.</summary>
[Category("Server")]
internal sealed class PostgisOutageTests : IDisposable
{
    private readonly Lazy<PostgisServer> _server = new(() => new PostgisServer());

    private PostgisServer Server => _server.Value;

    public void Dispose()
    {
        if (_server.IsValueCreated)
        {
            Server.Dispose();
        }
    }

    [Test]
    public void ATerminatedSessionIsRetried()
    {
        Server.PublishPair("ended", 1);
        Server.Execute("CREATE SEQUENCE endings");
        Server.AfterInsert(
            "ended_variance",
            "PERFORM pg_terminate_backend(pg_backend_pid()) WHERE nextval('endings') < 3"
        );
        List<string> notes = [];
        Server.PublishPair("ended", 2, OtherLayout, note: text =>
        {
            notes.Add(text);
            Server.AssertPair("ended", 1);
        });
        Assert.That(notes, Has.One.Contain("Retry 1 of 3").And.One.Contain("Retry 2 of 3"));
        Server.AssertPair("ended", 2, OtherLayout);
    }

    [Test]
    public async Task AServerStoppedInMidWriteAndStartedAgainIsRetried()
    {
        var stopped = StopInMidWrite("restarted");
        List<string> notes = [];
        Server.PublishPair("restarted", 2, OtherLayout, note: text =>
        {
            // The first retry finds no server.
            stopped.Wait();
            notes.Add(text);
            if (notes.Count == 2)
            {
                StartAgain("restarted");
            }
        });
        await stopped;
        Assert.That(notes, Has.Count.EqualTo(2));
        Server.AssertPair("restarted", 2, OtherLayout);
    }

    [Test]
    public void AServerThatStaysDownKeepsTheOldTablesForTheNextRun()
    {
        var stopped = StopInMidWrite("down");
        string message = Messages.OfFailure(() => Server.PublishPair("down", 2, note: _ => stopped.Wait()));
        StartAgain("down");
        Assert.That(message, Does.Contain("No table was changed").And.Not.Contain("secret").And.Not.Contain("hidden"));
        Server.PublishPair("down", 3);
        Server.AssertPair("down", 3);
    }

    [Test]
    public async Task ACommitThatWasNotConfirmedIsNotTakenForSomeoneElsesTable()
    {
        // A commit that waits for a standby has happened, but the client has not been told.
        SetStandby("'absent'");
        List<string> notes = [];
        var publishing = Task.Run(() => Server.PublishPair("doubted", 1, overwrite: false, note: notes.Add));
        try
        {
            const string Waiting = "FROM pg_stat_activity WHERE wait_event = 'SyncRep'";
            Server.WaitUntil($"EXISTS (SELECT {Waiting})");
            Server.Execute($"SELECT pg_terminate_backend(pid) {Waiting}");
        }
        finally
        {
            SetStandby("''");
        }

        await publishing;
        Assert.That(notes, Has.One.Contain("Retry"));
        Server.AssertPair("doubted", 1);

        void SetStandby(string name)
        {
            Server.Execute($"ALTER SYSTEM SET synchronous_standby_names = {name}");
            Server.Execute("SELECT pg_reload_conf()");
            Server.Execute("CHECKPOINT");
        }
    }

    [Test]
    public void SqlErrorsAndWrongPasswordsAreNotRetried()
    {
        Server.PublishPair("refused", 1);
        Server.AfterInsert("refused_variance", "RAISE 'no space left'");
        Assert.That(Messages.OfFailure(() => Server.PublishPair("refused", 2)), Does.Contain("no space left"));
        Server.AssertPair("refused", 1);

        using var folder = new ScratchFolder();
        string file = SampleRasters.Write(folder["a.tif"], SampleRasters.Layout);
        var table = new PostgisTable(Server.Url.Replace("Zq7", "Wrong"), "refused");
        Assert.That(
            Messages.OfFailure(() => PostgisRasters.Publish([(table, file)], "2", true, Assert.Fail, default)),
            Does.Contain("authentication failed").And.Not.Contain("secret").And.Not.Contain("hidden")
        );
    }

    [TestCase("PointLayer")]
    [TestCase("ReadPoints")]
    public void AReadStartsAgainAfterItsConnectionIsLost(string step)
    {
        Server.Execute(
            "CREATE TABLE IF NOT EXISTS wells AS SELECT i AS depth, ST_Point(i, i, 25832)::geometry(Point, 25832) "
                + "FROM generate_series(1, 2000) AS i"
        );
        List<string> notes = [];
        var points = PostgisRetry.Run(Read, notes.Add, default, [TimeSpan.Zero]);
        Assert.That(points.X, Is.EqualTo(Enumerable.Range(1, 2000)));
        Assert.That(notes, Has.Count.EqualTo(1));

        PointFeatures Read()
        {
            using var source = VectorSource.Open(Server.Url);
            DropOnceBefore("PointLayer");
            var layer = source.PointLayer("wells");
            DropOnceBefore("ReadPoints");
            return layer.ReadPoints([0], true);
        }

        void DropOnceBefore(string next)
        {
            if (next == step && notes.Count == 0)
            {
                Server.Stop();
                Server.Start();
            }
        }
    }

    // The first table has its new tiles when the second one's hook starts to sleep.
    private Task StopInMidWrite(string name)
    {
        Server.PublishPair(name, 1);
        Server.AfterInsert($"{name}_variance", "PERFORM pg_sleep(300)");
        return Task.Run(() =>
        {
            Server.WaitUntil("EXISTS (SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep')");
            Server.Stop();
        });
    }

    private void StartAgain(string name)
    {
        Server.Start();
        Server.AssertPair(name, 1);
        Server.Execute($"DROP TRIGGER hook ON {name}_variance");
    }
}
