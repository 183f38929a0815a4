using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;

namespace GeoInterp.Gdal;

/// <summary>
/// Makes <see cref="Samples"/> of NetTopologySuite's points, and gives them rasters. A point with no place or no value
/// is skipped, those at one place are averaged, and each point of a multipoint takes its value.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads extend different types.")]
public static class SamplesExtensions
{
    /// <summary>Copies the places of features, and the numbers of one attribute.</summary>
    /// <param name="features">Features whose geometries are points.</param>
    /// <param name="value">The attribute's name, with its letter case.</param>
    /// <param name="crs">
    /// The CRS that the points are in, such as EPSG:4326. By default it is that of their SRID or of their file.
    /// </param>
    /// <exception cref="InputException">No point is usable, a value is no number, or the CRSs differ.</exception>
    public static Samples ToSamples(this IEnumerable<IFeature> features, string value, string? crs = null)
    {
        ArgumentNullException.ThrowIfNull(features);
        ArgumentException.ThrowIfNullOrEmpty(value);
        IFeature?[] all = [.. features];
        InputException.Unless(all.Length > 0, "There are no features. Check what selects them.");
        if (!all.Any(feature => feature?.Attributes?.Exists(value) == true))
        {
            var names = all.SelectMany(feature => feature?.Attributes?.GetNames() ?? []).Distinct();
            throw new InputException(
                $"No feature has the attribute '{value}'. They have: {string.Join(", ", names.DefaultIfEmpty("none"))}."
            );
        }

        double[] values =
        [
            .. all.Select((feature, i) => Number(feature?.Attributes?.GetOptionalValue(value), value, i)),
        ];
        return Build(Array.ConvertAll(all, feature => feature?.Geometry), values, crs);
    }

    /// <summary>Copies the places of points, and a value for each.</summary>
    /// <param name="points">The points.</param>
    /// <param name="values">A value for each geometry, or NaN for none.</param>
    /// <param name="crs">
    /// The CRS that the points are in, such as EPSG:4326. By default it is that of their SRID or of their file.
    /// </param>
    /// <exception cref="InputException">No point is usable, the lengths differ, or the CRSs do.</exception>
    public static Samples ToSamples(this IEnumerable<Geometry> points, IEnumerable<double> values, string? crs = null)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(values);
        return Build(points is GeometryCollection whole ? whole.Geometries : [.. points], [.. values], crs);
    }

    /// <summary>
    /// The same samples, with a raster's first band for <see cref="Kriging.Drifts"/> or
    /// <see cref="Kriging.Covariables"/> to name. It is read bilinearly, and may be in another CRS.
    /// </summary>
    /// <param name="samples">The samples.</param>
    /// <param name="name">The quantity's name. Whatever had it before is replaced.</param>
    /// <param name="raster">The raster. Keep it open for as long as these samples or their surfaces are used.</param>
    /// <exception cref="InputException">No transformation joins the two CRSs.</exception>
    public static Samples With(this Samples samples, string name, RasterReader raster)
    {
        ArgumentNullException.ThrowIfNull(samples);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(raster);
        var (coverage, warnings) = raster.CoverageIn(CrsText.Parse(samples.Crs));
        return samples.WithCoverage(name, coverage).WithWarnings(warnings);
    }

    private static double Number(object? value, string name, int feature) =>
        value switch
        {
            null or DBNull => double.NaN,
            string text when string.IsNullOrWhiteSpace(text) => double.NaN,
            string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                number,
            IConvertible number when number.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
                number.ToDouble(CultureInfo.InvariantCulture),
            _ => throw new InputException(
                $"The feature at index {feature} has '{value}' in '{name}', which is not a number. Leave it out, or "
                    + "give ToSamples the geometries and your own values."
            ),
        };

    private static Samples Build(Geometry?[] geometries, double[] values, string? declared)
    {
        InputException.Unless(
            geometries.Length == values.Length,
            $"There are {geometries.Length} geometries and {values.Length} values. Give one value for each."
        );
        var crs = CrsText.Parse(declared);
        var stated = CrsText.StatedBy(geometries.OfType<Geometry>(), crs, "points");
        crs ??= stated;
        InputException.Unless(
            crs is not { IsGeographic: true, DegreesPerUnit: not 1 },
            $"The unit of {crs} is the {crs?.UnitName}. Reproject the points to degrees, or to a projected CRS."
        );
        List<double> x = [],
            y = [],
            measured = [];
        foreach (var (i, geometry) in geometries.Index())
        {
            if (geometry is { IsEmpty: false } and not IPuntal)
            {
                throw new InputException(
                    $"Samples are points, and the geometry at index {i} is a {geometry.GeometryType}. Take its "
                        + "centroid, or leave it out."
                );
            }

            foreach (var place in geometry is { IsEmpty: false } ? geometry.Coordinates : [new(double.NaN, double.NaN)])
            {
                x.Add(place.X);
                y.Add(place.Y);
                measured.Add(values[i]);
            }
        }

        var isOnGlobe =
            !x.Exists(longitude => Math.Abs(longitude) > 360) && !y.Exists(latitude => Math.Abs(latitude) > 90);
        InputException.Unless(
            isOnGlobe || crs is not { IsGeographic: true },
            $"Some points are not a longitude and a latitude in {crs}. If they are projected, give their true CRS; "
                + "if they are swapped, make x the longitude."
        );
        var space = crs is { IsGeographic: true } ? Space.Globe(crs.SemiMajorAxis, crs.InverseFlattening) : Space.Plane;
        var samples = SampleBuilder.Build(space, [.. x], [.. y], [.. measured], keepsRepeats: true);
        if (crs is null && isOnGlobe)
        {
            samples = samples.WithWarnings(
                "The points have no CRS. If they are longitude and latitude, give ToSamples the crs EPSG:4326: "
                    + "degrees are not distances."
            );
        }
        else if (crs is { IsWebMercator: true })
        {
            samples = samples.WithWarnings(
                "Web Mercator stretches distances away from the equator, so ranges and radii are not true metres. "
                    + "Reproject the points to a local CRS, or to EPSG:4326."
            );
        }

        return samples.WithCrs(CrsText.Of(crs));
    }
}
