using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace GeoInterp.Workbench;

/// <summary>Keeps out other users of the machine, and other pages in the user's own browser.</summary>
internal sealed class Guard
{
    /// <summary>The first part of every path, so that the page's relative addresses carry it.</summary>
    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>The path after the token, or null for a request that is refused.</summary>
    public string? Admit(HttpContext context)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";

        // A foreign name that resolves to this machine would otherwise count as the page's own.
        var isOwn =
            request.Host.Host is "127.0.0.1" or "localhost"
            && (request.Host.Port ?? 80) == context.Connection.LocalPort
            && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}");
        return isOwn && request.Path.Value?.Split('/', 3) is ["", var token, var path] && IsToken(token) ? path : null;
    }

    private bool IsToken(string text) =>
        CryptographicOperations.FixedTimeEquals(
            MemoryMarshal.AsBytes(text.AsSpan()),
            MemoryMarshal.AsBytes(Token.AsSpan())
        );
}
