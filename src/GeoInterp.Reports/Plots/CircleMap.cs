using GeoInterp.Jobs;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Maps of circles whose areas are proportional to the sizes of values.</summary>
internal static class CircleMap
{
    private const double LeastRadius = 1;

    public static MapAxes AxesOf(LoadedSamples input) =>
        input switch
        {
            { Samples.Space.IsPlane: false } => new("Longitude (degrees)", "Latitude (degrees)", IsGeographic: true),
            { Crs: null } => new("x (units unknown)", "y (units unknown)"),
            _ => new($"Easting ({input.Unit})", $"Northing ({input.Unit})"),
        };

    /// <summary>Maps the values. With a third coordinate, each site is drawn once, with its mean.</summary>
    public static Plot OfSamples(LoadedSamples input)
    {
        var samples = Sites.Of(input.Samples);
        var name = Lettering.Name(input.Field);
        var site = input.Third?.Site;
        var range = Interval.Of(samples.Values);
        var scale = ColourScale.Viridis(range);
        var hasBothSigns = range is { Min: < 0, Max: > 0 };
        var title = site is null ? $"Samples of {name}" : $"Mean {name} by {site}";
        return new(
            "samples",
            $"Each circle is {(site is null ? "a sample" : $"a {site}'s mean")}, and its area is proportional to the "
                + "size of the value; "
                + (hasBothSigns ? "blue is negative and orange is positive." : "lighter colours are higher values."),
            Draw(title, "Value", input, samples, samples.Values, hasBothSigns ? BySign : value => scale[value])
        );
    }

    public static Plot OfErrors(LoadedSamples input, Samples places, double[] errors)
    {
        var title = $"Errors in {Lettering.Name(input.Field)}";
        if (input.Third is { } third)
        {
            title = $"Mean error by {third.Site}";
            places = Sites.Of(places.WithValues(errors));
            errors = places.Values;
        }

        return new(
            "residual-map",
            "Orange circles were estimated too high and blue ones too low, with areas in proportion; a patch of one "
                + "colour shows a local bias.",
            Draw($"{title}, estimate minus measurement", "Error", input, places, errors, BySign)
        );
    }

    private static OxyColor BySign(double value) =>
        value < 0 ? Inks.Blue
        : value > 0 ? Inks.Red
        : Inks.Muted;

    private static Chart Draw(
        string title,
        string quantity,
        LoadedSamples input,
        Samples places,
        double[] values,
        Func<double, OxyColor> ink
    )
    {
        var known = Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i])).ToArray();
        var drawn = Thinning.Thin(known).OrderByDescending(i => Math.Abs(values[i])).ToArray();
        var range = Interval.Of(drawn.Select(i => values[i]));
        var largest = Math.Clamp(170 / Math.Sqrt(drawn.Length), 4, 13);
        var keys = LegendKeys(range);
        var labelWidth = keys.Select(key => key.Label).Append(quantity).Max(label => Lettering.Width(label));
        var map = new MapChart(
            title,
            Thinning.Describe(drawn.Length, known.Length, "sample"),
            AxesOf(input),
            SampleExtent.Of(places),
            legendWidth: 46 + labelWidth,
            border: largest + 4
        );
        map.Chart.Draw(canvas =>
        {
            foreach (var i in drawn)
            {
                var place = map.Locate(places.X[i], places.Y[i]);
                Circle(canvas, map.Chart.Place(place.X, place.Y), values[i]);
            }

            canvas.Write(new(map.Area.Right + 16, map.Area.Top + 8), quantity, Inks.Dark, Lettering.Size);
            foreach (var (row, key) in keys.Index())
            {
                var y = map.Area.Top + 36 + (row * Math.Min((2 * largest) + 8, (map.Area.Height - 20) / keys.Length));
                Circle(canvas, new(map.Area.Right + 27, y), key.Value);
                canvas.Write(new(map.Area.Right + 46, y), key.Label, Inks.Muted, Lettering.Size);
            }
        });
        return map.Chart;

        void Circle(IRenderContext canvas, ScreenPoint centre, double value) =>
            canvas.DrawCircle(
                centre,
                Math.Max(LeastRadius, value == 0 ? 0 : largest * Math.Sqrt(Math.Abs(value) / range.Magnitude)),
                OxyColor.FromAColor(204, ink(value)),
                Inks.Dark,
                drawn.Length > 1000 ? 0.2 : 0.5,
                EdgeRenderingMode.Automatic
            );
    }

    private static (double Value, string Label)[] LegendKeys(Interval range)
    {
        if (range.IsPoint)
        {
            return [(range.Min, Text.Short(range.Min, 6))];
        }

        var ticks = Ticks.Within(range, 5.9);
        var keys = ticks.Values.Select(value => (Value: value, Label: ticks.Label(value))).ToList();

        // Each sign that is on the map needs its colour in the legend, however small its values are.
        var hasBothSigns = range is { Min: < 0, Max: > 0 };
        foreach (var end in new[] { range.Min, range.Max })
        {
            if (hasBothSigns && !keys.Exists(key => Math.Sign(key.Value) == Math.Sign(end)))
            {
                keys.Add((end, Text.Short(end, 2)));
            }
        }

        return [.. keys.OrderByDescending(key => key.Value)];
    }
}
