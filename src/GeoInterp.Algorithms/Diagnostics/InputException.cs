using System.Diagnostics.CodeAnalysis;

namespace GeoInterp.Algorithms;

/// <summary>The options or the data are wrong. The message names the cause, the place and the fix.</summary>
public sealed class InputException : Exception, IDiagnosed
{
    internal InputException(string message, Exception? cause = null)
        : this(new Diagnostic(message), cause) { }

    internal InputException(Diagnostic diagnostic, Exception? cause = null)
        : base(diagnostic.InCSharp, cause) => Diagnostic = diagnostic;

    internal Diagnostic Diagnostic { get; }

    Diagnostic IDiagnosed.Diagnostic => Diagnostic;

    internal static void Unless([DoesNotReturnIf(false)] bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }
}
