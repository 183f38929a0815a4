using System.Globalization;

namespace GeoInterp.Gdal;

/// <summary>Repeats work whose database connection was lost or not made. Other failures pass through.</summary>
internal static class PostgisRetry
{
    private static readonly TimeSpan[] GrowingPauses =
    [
        .. Enumerable.Range(0, 5).Select(retry => TimeSpan.FromSeconds(1 << retry)),
    ];

    /// <summary>Runs work that opens its own connection, and tries again once after each pause.</summary>
    public static T Run<T>(
        Func<T> work,
        Action<string> note,
        CancellationToken cancellation,
        IReadOnlyList<TimeSpan>? pauses = null
    )
    {
        pauses ??= GrowingPauses;
        for (int retry = 0; ; retry++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return work();
            }
            catch (EnvironmentException failure) when (IsOutage(failure) && retry < pauses.Count)
            {
                string seconds = pauses[retry].TotalSeconds.ToString(CultureInfo.InvariantCulture);
                note($"The connection to the database failed. Retry {retry + 1} of {pauses.Count} in {seconds} s.");
                _ = cancellation.WaitHandle.WaitOne(pauses[retry]);
            }
        }
    }

    public static bool IsOutage(EnvironmentException failure) => failure.InnerException is PostgisOutageException;
}
