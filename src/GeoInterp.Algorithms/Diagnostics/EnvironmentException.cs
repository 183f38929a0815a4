namespace GeoInterp.Algorithms;

/// <summary>The request was sound but the disk, a database or a native library failed it.</summary>
public sealed class EnvironmentException : Exception, IDiagnosed
{
    private readonly Diagnostic _diagnostic;

    internal EnvironmentException(string message, Exception? cause = null)
        : base(new Diagnostic(message).InCSharp, cause) => _diagnostic = new(message);

    Diagnostic IDiagnosed.Diagnostic => _diagnostic;
}
