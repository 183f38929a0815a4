using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace GeoInterp.Workbench;

/// <summary>
/// Kestrel on the loopback address, with no host around it: no setting of the environment can move it elsewhere.
/// Call <see cref="WebFramework.Load"/> first.
/// </summary>
internal static class Server
{
    private const int LargestRequest = 1 << 20;

    /// <summary>Serves until it is interrupted. Port 0 is any free one.</summary>
    public static void Run(ICommandLine commands, int port, Action<string> announce, CancellationToken cancellation)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = LargestRequest;
        options.Listen(IPAddress.Loopback, port);
        var sockets = Options.Create(new SocketTransportOptions());
        var transport = new SocketTransportFactory(sockets, NullLoggerFactory.Instance);
        using var server = new KestrelServer(Options.Create(options), transport, NullLoggerFactory.Instance);
        var guard = new Guard();
        var application = new Application(guard, new Routes(commands, cancellation));
        try
        {
            server.StartAsync(application, cancellation).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            throw new EnvironmentException(
                $"Port {port} is in use, or not allowed. Give another {Setting.Port}, or none."
            );
        }

        announce($"{server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()}/{guard.Token}/");
        cancellation.WaitHandle.WaitOne();

        // A moment for exports that are under way to remove their folders.
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        server.StopAsync(timeout.Token).GetAwaiter().GetResult();
    }

    private sealed class Application(Guard guard, Routes routes) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) =>
            guard.Admit(context) is { } path
                ? routes.Answer(path, context)
                : Routes.Refuse(context, StatusCodes.Status403Forbidden, "Open the address that geointerp printed.");

        public void DisposeContext(HttpContext context, Exception? exception) { }
    }
}
