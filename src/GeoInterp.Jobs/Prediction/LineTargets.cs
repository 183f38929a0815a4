using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Points at even steps along lines, in the CRS of the work, with their lines' fields.</summary>
internal static class LineTargets
{
    private const double MostPoints = 5e7;

    /// <summary>The pieces that a segment is cut into where it curves: in another CRS, or on the globe.</summary>
    private const int PiecesOfASegment = 64;

    /// <summary>Reads the lines, and gives their points with the distances of those on the first line.</summary>
    public static (PointFeatures Points, double[] First, string Place) Read(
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
        double[] first = [];
        var features = layer.ReadAlongLines(input.Crs, lines =>
        {
            (var points, first) = Along(lines, layer, step, input, context);
            return points;
        });
        return (features, first, layer.Place);
    }

    private static (PointFeatures Points, double[] First) Along(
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
        return (features, [.. points.TakeWhile(point => point.Row == rows[0]).Select(point => point.Distance)]);
    }

    private static LinePart Placed(LinePart part, Placement placement, long id)
    {
        var isReprojected = placement is { From: { } from, To: { } to } && !from.IsSame(to);
        var pieces = placement.Space.IsPlane && !isReprojected ? 1 : PiecesOfASegment;
        var x = Divided(placement.From is { IsGeographic: true } ? Unwrapped(part.X) : part.X, pieces);
        var y = Divided(part.Y, pieces);
        InputException.Unless(
            placement.Apply(x, y, _ => $"a corner of feature {id}") == 0,
            $"Feature {id} of {placement.Place} cannot be transformed to {placement.To}. Check its CRS."
        );
        return part with { X = placement.Space.IsPlane ? x : Unwrapped(x), Y = y };
    }

    /// <summary>Cuts each segment of one coordinate into equal pieces.</summary>
    private static double[] Divided(double[] corners, int pieces)
    {
        var starts = Enumerable
            .Range(0, corners.Length - 1)
            .SelectMany(
                _ => Enumerable.Range(0, pieces),
                (i, piece) => double.Lerp(corners[i], corners[i + 1], (double)piece / pieces)
            );
        return [.. starts, corners[^1]];
    }

    /// <summary>Moves longitudes by whole turns, so that each segment takes the short way round the globe.</summary>
    private static double[] Unwrapped(double[] longitudes)
    {
        var moved = new double[longitudes.Length];
        for (var i = 0; i < moved.Length; i++)
        {
            var previous = i == 0 ? longitudes[0] : moved[i - 1];
            moved[i] = longitudes[i] + (360 * Math.Round((previous - longitudes[i]) / 360));
        }

        return moved;
    }

    private static IEnumerable<Piece> Pieces(LinePart part, Space space)
    {
        var axes = space.NewAxes(part.X.Length);
        space.Locate(part.X, part.Y, axes);

        // A part of one corner gives one piece with no length.
        for (var from = 0; from < Math.Max(1, part.X.Length - 1); from++)
        {
            var to = Math.Min(from + 1, part.X.Length - 1);
            var length = Math.Sqrt(axes.Sum(axis => Math.Pow(axis[to] - axis[from], 2)));
            yield return new(part.Row, part.X[from], part.Y[from], part.X[to], part.Y[to], length);
        }
    }

    /// <summary>Walks a line from its start. The gaps between its parts have no length.</summary>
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
                var x = piece.X + (share * (piece.ToX - piece.X));
                var y = piece.Y + (share * (piece.ToY - piece.Y));
                yield return (piece.Row, RoundNumbers.Multiple(next, step), x, y);
            }

            start += piece.Length;
        }
    }

    private readonly record struct Piece(int Row, double X, double Y, double ToX, double ToY, double Length);
}
