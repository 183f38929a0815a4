namespace GeoInterp.Gdal;

/// <summary>The cause of a failure that may pass: the connection was lost, or the server is not up.</summary>
internal sealed class PostgisOutageException() : Exception("The database server did not answer.")
{
    // GDAL passes on libpq's words, but no error code.
    private static readonly string[] Signs =
    [
        "Is the server running",
        "timeout expired",
        "server closed the connection",
        "could not receive data from server",
        "no connection to the server",
        "SSL SYSCALL error",
        "Temporary failure in name resolution",
        "terminating connection",
        "the database system is",
        "too many clients",
    ];

    /// <summary>Whether a connection failed for such a reason, and not for a wrong password or name.</summary>
    public static bool Explains(string reason) =>
        Signs.Any(reason.Contains) && !reason.Contains("authentication failed", StringComparison.Ordinal);
}
