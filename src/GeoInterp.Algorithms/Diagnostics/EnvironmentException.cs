namespace GeoInterp.Algorithms;

/// <summary>The request was sound but the disk, a database or a native library failed it.</summary>
public sealed class EnvironmentException : Exception
{
    internal EnvironmentException(string message, Exception? cause = null)
        : base(message, cause) { }
}
