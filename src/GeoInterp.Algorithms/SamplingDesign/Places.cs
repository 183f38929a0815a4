namespace GeoInterp.Algorithms;

/// <summary>Places with no values, which a kriging variance does not need. Immutable.</summary>
/// <param name="X">Their x coordinates.</param>
/// <param name="Y">Their y coordinates.</param>
/// <param name="Errors">The variance of the error of a measurement at each.</param>
/// <param name="Drifts">A column for each drift of the kriging, in its order.</param>
internal sealed record Places(double[] X, double[] Y, double[] Errors, double[][] Drifts)
{
    public int Count => X.Length;

    /// <summary>Reads the drifts from their rasters. They are NaN where a raster has no value.</summary>
    public static Places At(double[] x, double[] y, KrigingSettings kriging, SecondaryData data, double error)
    {
        var drifts = TargetBatch.Columns(kriging.Drifts.Count, x.Length);
        foreach (var (drift, values) in kriging.Drifts.Zip(drifts))
        {
            data.Coverages[drift.Key].Read(x, y, values);
        }

        return new(x, y, [.. Enumerable.Repeat(error, x.Length)], drifts);
    }

    public static Places Of(Samples samples, KrigingSettings kriging) =>
        new(
            samples.X,
            samples.Y,
            [.. Enumerable.Range(0, samples.Count).Select(sample => samples.ErrorOf(sample, kriging.Model.Error))],
            [.. kriging.Drifts.Select(drift => samples.Covariates[drift.Key])]
        );

    /// <summary>Averages each drift over the kriging's block, if it has one, as a map does.</summary>
    public Places AsBlocks(KrigingSettings kriging, SecondaryData data)
    {
        if (kriging.Block is null || kriging.Drifts.Count == 0)
        {
            return this;
        }

        var reader = new CovariateReader(kriging.Drifts, data, kriging.Block);
        var batch = new TargetBatch(Space.Plane, Drifts.Length, 2);
        var means = TargetBatch.Columns(Drifts.Length, Count);
        for (var start = 0; start < Count; start += TargetBatch.Capacity)
        {
            var count = Math.Min(TargetBatch.Capacity, Count - start);
            X.AsSpan(start, count).CopyTo(batch.X);
            Y.AsSpan(start, count).CopyTo(batch.Y);
            reader.Read(batch, count);
            foreach (var (read, kept) in batch.Covariates.Zip(means))
            {
                Array.Copy(read, 0, kept, start, count);
            }
        }

        return this with
        {
            Drifts = means,
        };
    }

    /// <summary>The indexes of those that have coordinates and every drift.</summary>
    public int[] Usable() =>
        [
            .. Enumerable
                .Range(0, Count)
                .Where(i => double.IsFinite(X[i] + Y[i]) && Array.TrueForAll(Drifts, one => double.IsFinite(one[i]))),
        ];

    public Places Then(Places more) =>
        new(
            [.. X, .. more.X],
            [.. Y, .. more.Y],
            [.. Errors, .. more.Errors],
            [.. Drifts.Zip(more.Drifts, (first, second) => first.Concat(second).ToArray())]
        );

    public Places Subset(int[] indexes)
    {
        return new(Take(X), Take(Y), Take(Errors), Array.ConvertAll(Drifts, Take));

        double[] Take(double[] column) => Array.ConvertAll(indexes, i => column[i]);
    }

    public Places First(int count) => Subset([.. Enumerable.Range(0, count)]);

    /// <summary>One of each place, sorted. Repeated measurements with an error leave a smaller one.</summary>
    public Places Distinct(Space space)
    {
        if (Count == 0)
        {
            return this;
        }

        var merged = SampleBuilder.Build(space, X, Y, new double[Count], errors: Errors);
        return Subset(merged.Rows) with { Errors = merged.Errors ?? new double[merged.Count] };
    }

    public Targets AsTargets(KrigingSettings kriging) =>
        new(X, Y) { Covariates = kriging.Drifts.Zip(Drifts).ToDictionary(pair => pair.First.Key, pair => pair.Second) };

    /// <summary>Samples of zero, in this order.</summary>
    public Samples AsSamples(Space space, KrigingSettings kriging)
    {
        var samples = new Samples(space, X, Y, new double[Count], [.. Enumerable.Range(0, Count)]);
        foreach (var (drift, values) in kriging.Drifts.Zip(Drifts))
        {
            samples = samples.WithCovariate(drift.Key, values);
        }

        return kriging.Model.Error > 0 || Errors.AsSpan().ContainsAnyExcept(0)
            ? samples.With(new Measurements([.. Enumerable.Range(0, Count + 1)], samples.Values, Errors))
            : samples;
    }
}
