using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The distances of the first targets, which lie along the first line.</summary>
internal sealed record Transect(double[] Distances);

/// <summary>Points at even steps along lines, in the CRS of the work, with their lines' fields.</summary>
internal static class LineTargets
{
    private const double MostPoints = 5e7;

    /// <summary>A segment that is straight in its own CRS is a curve in another, or on the globe.</summary>
    private const int PiecesOfASegment = 64;

    public static (PointFeatures Points, Transect First, string Place) Read(
        SourceRequest request,
        double step,
        LoadedSamples input,
        JobContext context
    )
    {
        InputException.Unless(step > 0, $"{Setting.Step} must be above 0.");
        InputException.Unless(
            Sources.IsLayer(request.Source),
            $"{Setting.Step} is for a layer of lines, and '{request.Source}' is a table. Leave it out, or give a GIS "
                + "file."
        );
        using var layer = Sources.OpenLayer(request, context, source =>
            source.LineLayer(request.Layer, request.Where, request.Sql)
        );
        var first = new Transect([]);
        var features = layer.ReadAlongLines(input.Crs, lines =>
        {
            (var points, first) = Along(lines, layer, step, input, context);
            return points;
        });
        return (features, first, layer.Place);
    }

    private static (PointFeatures Points, Transect First) Along(
        LineFeatures lines,
        InputLayer layer,
        double step,
        LoadedSamples input,
        JobContext context
    )
    {
        var placement = layer.PlacementBeside(input);
        var parts = lines.Parts.Select(part => Placed(part, placement, lines.FeatureIds[part.Row])).ToArray();
        var pieces = parts.SelectMany(part => Pieces(part, input.Samples.Space)).ToArray();
        var length = pieces.Sum(piece => piece.Length);
        InputException.Unless(
            length / step <= MostPoints,
            $"The lines are {input.Distance(length)} long, and a step of {Text.Exact(step)} makes too many points. Try "
                + $"{Setting.Step} {Text.Exact(RoundNumbers.AtLeast(Math.Max(length, step) / 1e4))}."
        );

        var points = pieces.GroupBy(piece => piece.Row).SelectMany(line => Steps(line, step)).ToArray();
        var rows = Array.ConvertAll(points, point => point.Row);
        FieldColumn[] own =
        [
            TableOutput.Integers("line", rows, row => row + 1),
            TableOutput.Numbers("distance", points, point => point.Distance),
        ];
        var copied = layer.WithKey(lines.FeatureIds, lines.Columns).Select(column => column.Take(rows)).ToArray();
        var features = new PointFeatures(
            [.. points.Select(point => point.X)],
            [.. points.Select(point => point.Y)],
            Array.ConvertAll(rows, row => lines.FeatureIds[row]),
            AddedFields.Append(copied, own, context)
        );
        return (features, new([.. points.TakeWhile(point => point.Row == rows[0]).Select(point => point.Distance)]));
    }

    private static LinePart Placed(LinePart part, Placement placement, long id)
    {
        var pieces =
            placement.Space.IsPlane
            && (placement.From is null || placement.To is null || placement.From.IsSame(placement.To))
                ? 1
                : PiecesOfASegment;
        var (x, y) = (Divided(placement.From is { IsGeographic: true } ? Unwrapped(part.X) : part.X), Divided(part.Y));
        InputException.Unless(
            placement.Apply(x, y, _ => $"a corner of feature {id}") == 0,
            $"Feature {id} of {placement.Place} cannot be transformed to {placement.To}. Check its CRS."
        );
        return part with { X = placement.Space.IsPlane ? x : Unwrapped(x), Y = y };

        double[] Divided(double[] corners) =>
            [
                .. corners
                    .Zip(corners.Skip(1))
                    .SelectMany(ends =>
                        Enumerable
                            .Range(0, pieces)
                            .Select(i => double.Lerp(ends.First, ends.Second, (double)i / pieces))
                    ),
                corners[^1],
            ];
    }

    /// <summary>Takes the short way across the antimeridian.</summary>
    private static double[] Unwrapped(double[] longitudes)
    {
        var last = longitudes[0];
        return Array.ConvertAll(longitudes, x => last = x + (360 * Math.Round((last - x) / 360)));
    }

    private static IEnumerable<Piece> Pieces(LinePart part, Space space)
    {
        var axes = space.NewAxes(part.X.Length);
        space.Locate(part.X, part.Y, axes);
        return Enumerable
            .Range(0, Math.Max(1, part.X.Length - 1))
            .Select(i => (From: i, To: Math.Min(i + 1, part.X.Length - 1)))
            .Select(ends => new Piece(
                part.Row,
                part.X[ends.From],
                part.Y[ends.From],
                part.X[ends.To],
                part.Y[ends.To],
                Math.Sqrt(axes.Sum(axis => Math.Pow(axis[ends.To] - axis[ends.From], 2)))
            ));
    }

    /// <summary>From the line's start. The gaps between its parts have no length.</summary>
    private static IEnumerable<(int Row, double Distance, double X, double Y)> Steps(
        IEnumerable<Piece> line,
        double step
    )
    {
        var start = 0.0;
        var next = 0;
        foreach (var piece in line)
        {
            for (; next * step <= (start + piece.Length) * (1 + 1e-12); next++)
            {
                var share = piece.Length > 0 ? ((next * step) - start) / piece.Length : 0;
                yield return (
                    piece.Row,
                    RoundNumbers.Multiple(next, step),
                    piece.X + (share * (piece.ToX - piece.X)),
                    piece.Y + (share * (piece.ToY - piece.Y))
                );
            }

            start += piece.Length;
        }
    }

    private readonly record struct Piece(int Row, double X, double Y, double ToX, double ToY, double Length);
}
