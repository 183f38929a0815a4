namespace GeoInterp.Algorithms;

/// <summary>The direction of the long axis in degrees clockwise from north, and the short axis over the long.</summary>
internal readonly record struct Ellipse(double Azimuth, double Ratio);
