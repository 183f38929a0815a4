using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>What becomes of points at one place. First and last go by the order of the input.</summary>
internal enum Duplicates
{
    Mean,
    Median,
    Min,
    Max,
    First,
    Last,
    Error,
}

/// <summary>Drops unusable points, sorts the rest by coordinates and merges those at one place.</summary>
internal static class SampleBuilder
{
    /// <summary>
    /// Builds samples. <paramref name="nameOfRow"/> says where a point is in its file. With <paramref name="errors"/>,
    /// which are variances, or <paramref name="keepsRepeats"/>, the samples keep their measurements.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static Samples Build(
        Space space,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> values,
        Duplicates rule = Duplicates.Mean,
        Func<int, string>? nameOfRow = null,
        double[]? errors = null,
        bool keepsRepeats = false,
        double[]? z = null
    )
    {
        if (x.Length != y.Length || x.Length != values.Length)
        {
            throw new InputException(
                $"There are {x.Length} x, {y.Length} y and {values.Length} values. Give one of each for every point."
            );
        }

        var keptX = new double[x.Length];
        var rows = new int[x.Length];
        var usable = 0;
        for (var row = 0; row < x.Length; row++)
        {
            if (double.IsFinite(x[row]) && double.IsFinite(y[row] + (z?[row] ?? 0)) && double.IsFinite(values[row]))
            {
                keptX[usable] = space.Canonical(x[row], y[row]).X;
                rows[usable++] = row;
            }
        }

        InputException.Unless(usable > 0, "No point has both coordinates and a value.");
        BucketSort.Sort(keptX.AsSpan(0, usable), rows.AsSpan(0, usable));
        var keptY = SortWithinRuns(y, keptX, null, rows.AsSpan(0, usable));
        var keptZ = z is null ? null : SortWithinRuns(z, keptX, keptY, rows.AsSpan(0, usable));

        // A loop of its own lets the scattered reads overlap.
        var keptValues = new double[usable];
        for (var i = 0; i < usable; i++)
        {
            keptValues[i] = values[rows[i]];
        }

        var count = 0;
        var conflicts = 0;
        var hasRepeats = keepsRepeats && rule == Duplicates.Mean && HasTwins(keptX, keptY, keptZ, usable);
        var measured = errors is not null || hasRepeats ? new MeasurementList(errors) : null;
        for (int start = 0, end; start < usable; start = end, count++)
        {
            end = EndOfRun(keptX, keptY, keptZ, start, usable);
            var value = keptValues[start];
            if (end - start > 1)
            {
                value = Merge(rows.AsSpan(start..end), values, rule, out var differ);
                if (rule == Duplicates.Error)
                {
                    var name = nameOfRow ?? (row => $"point {row + 1}");
                    throw new InputException(
                        $"There are duplicate points: {name(rows[start])} and {name(rows[start + 1])} are "
                            + $"both at {Text.Exact(keptX[start])} {Text.Exact(keptY[start])}. Remove one, or merge "
                            + $"them with {Setting.Duplicates} mean."
                    );
                }

                conflicts += differ ? 1 : 0;
            }

            measured?.Add(rows.AsSpan(start..end), values, rule == Duplicates.Mean ? null : value);
            keptZ?[count] = keptZ[start];
            keptX[count] = keptX[start];
            keptY[count] = keptY[start];
            keptValues[count] = value;
            rows[count] = rows[start];
        }

        Array.Resize(ref keptX, count);
        Array.Resize(ref keptY, count);
        Array.Resize(ref keptValues, count);
        Array.Resize(ref rows, count);
        var samples = new Samples(space.Around(keptX, keptY), keptX, keptY, keptValues, rows, keptZ?[..count])
        {
            SkippedCount = x.Length - usable,
            MergedCount = usable - count,
            ConflictCount = conflicts,
        };
        return measured is null ? samples : samples.With(measured.Measurements);
    }

    /// <summary>Sorts rows by one more coordinate where they share x, or x and y, and returns it sorted.</summary>
    [MethodImpl(Lanes.Hot)]
    private static double[] SortWithinRuns(ReadOnlySpan<double> coordinate, double[] x, double[]? y, Span<int> rows)
    {
        var sorted = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            sorted[i] = coordinate[rows[i]] + 0.0;
        }

        for (int start = 0, end; start < rows.Length; start = end)
        {
            end = EndOfRun(x, y, null, start, rows.Length);
            if (end - start > 1)
            {
                BucketSort.SortRun(sorted.AsSpan(start..end), rows[start..end]);
            }
        }

        return sorted;
    }

    [MethodImpl(Lanes.Hot)]
    private static bool HasTwins(double[] x, double[] y, double[]? z, int count)
    {
        for (var i = 1; i < count; i++)
        {
            if (x[i] == x[i - 1] && y[i] == y[i - 1] && z?[i] == z?[i - 1])
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfRun(double[] x, double[]? y, double[]? z, int start, int limit)
    {
        var end = start + 1;
        while (end < limit && x[end] == x[start] && y?[end] == y?[start] && z?[end] == z?[start])
        {
            end++;
        }

        return end;
    }

    private static double Merge(Span<int> rows, ReadOnlySpan<double> values, Duplicates rule, out bool differ)
    {
        rows.Sort();
        var group = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            group[i] = values[rows[i]];
        }

        // Summed in order of size, so that the order of the rows cannot change the last bit.
        Array.Sort(group);
        differ = group[0] != group[^1];
        return rule switch
        {
            _ when !differ => group[0],
            Duplicates.Median => (group[(group.Length - 1) / 2] + group[group.Length / 2]) / 2,
            Duplicates.Min => group[0],
            Duplicates.Max => group[^1],
            Duplicates.First => values[rows[0]],
            Duplicates.Last => values[rows[^1]],
            Duplicates.Mean or Duplicates.Error => group.Average(),
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };
    }

    /// <summary>Lists each place's measurements by size, so that the order of the rows cannot matter.</summary>
    private sealed class MeasurementList(double[]? errors)
    {
        private readonly List<int> _starts = [0];
        private readonly List<(double Value, double Variance)> _rows = [];

        public Measurements Measurements =>
            new(
                [.. _starts],
                [.. _rows.Select(row => row.Value)],
                errors is null ? null : [.. _rows.Select(row => row.Variance)]
            );

        /// <summary>Adds a place's rows, or just a picked value with the error of the row nearest to it.</summary>
        public void Add(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, double? picked)
        {
            foreach (var row in rows)
            {
                _rows.Add((values[row], errors?[row] ?? 0));
            }

            if (rows.Length > 1)
            {
                _rows.Sort(_starts[^1], rows.Length, null);
                if (picked is { } value)
                {
                    var nearest = _rows[_starts[^1]..].MinBy(row => Math.Abs(row.Value - value));
                    _rows.RemoveRange(_starts[^1], rows.Length);
                    _rows.Add((value, nearest.Variance));
                }
            }

            _starts.Add(_rows.Count);
        }
    }
}
