using System.Diagnostics.CodeAnalysis;

namespace GeoInterp.Algorithms;

/// <summary>The options or the data are wrong. The message names the cause, the place and the fix.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>Whether the source could be read, and held no usable sample.</summary>
    internal bool IsLackOfSamples { get; init; }

    internal static void Unless([DoesNotReturnIf(false)] bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }
}
