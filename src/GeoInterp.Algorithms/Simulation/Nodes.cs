namespace GeoInterp.Algorithms;

/// <summary>Targets that are the cells of a grid, row by row from the top left, and level by level.</summary>
internal sealed record Lattice(int Columns, int Rows, double CellWidth, double CellHeight);

/// <summary>The distinct places to simulate, and the targets that they stand for. Immutable.</summary>
internal sealed class Nodes
{
    /// <summary>Gives a node to each target that has a location and every covariate, and lies in no gap.</summary>
    public Nodes(
        Targets targets,
        Lattice? lattice,
        KrigingSettings kriging,
        Samples samples,
        CancellationToken cancellation
    )
    {
        Lattice = lattice;
        Outcomes = new Outcome[targets.X.Length];
        OfTarget = new int[targets.X.Length];
        var covariates = Admit(targets, kriging, samples, cancellation);
        var space = samples.Space;
        int[] kept = [.. Enumerable.Range(0, Outcomes.Length).Where(target => Outcomes[target] == Outcome.Estimated)];
        var x = Take(targets.X);
        var y = Take(targets.Y);
        var z = targets.Z is null ? null : Take(targets.Z);
        Array.Fill(OfTarget, -1);

        // Targets at one place must get one value. The cells of a grid are distinct, and many.
        var merged =
            lattice is null && kept.Length > 0 ? SampleBuilder.Build(space, x, y, new double[kept.Length], z: z) : null;
        for (var i = 0; i < kept.Length; i++)
        {
            OfTarget[kept[i]] = merged?.IndexOf(space.Canonical(x[i], y[i]).X, y[i], z?[i] ?? 0) ?? i;
        }

        if (merged is not null)
        {
            (x, y, z) = (merged.X, merged.Y, merged.Z);
            kept = Array.ConvertAll(merged.Rows, row => kept[row]);
        }

        Places = new(samples.Count == 0 ? space.Around(x, y) : space, x, y, new double[kept.Length], kept, z);
        foreach (var (covariate, column) in kriging.Covariates.Zip(covariates))
        {
            Places = Places.WithCovariate(covariate.Key, Take(column));
        }

        double[] Take(double[] column) => Array.ConvertAll(kept, target => column[target]);
    }

    /// <summary>The nodes as samples of zero, whose rows are the targets that they came from.</summary>
    public Samples Places { get; }

    public int Count => Places.Count;

    public Lattice? Lattice { get; }

    public Outcome[] Outcomes { get; }

    /// <summary>The node of each target, or -1 if it has none.</summary>
    public int[] OfTarget { get; }

    /// <summary>The nodes that lie on a sample.</summary>
    public List<(int Sample, int Node)> On(Samples samples)
    {
        if (samples.Count == 0)
        {
            return [];
        }

        var pairs = new List<(int, int)>();
        var slot = new (double, int)[1];
        var position = new double[Places.Axes.Length];
        for (var node = 0; node < Count; node++)
        {
            for (var axis = 0; axis < position.Length; axis++)
            {
                position[axis] = Places.Axes[axis][node];
            }

            var nearest = new NearestHeap(slot, 1, samples.Resolution * samples.Resolution);
            samples.Tree.Walk(position, ref nearest);
            if (nearest.Count > 0)
            {
                pairs.Add((nearest.Items[0].Index, node));
            }
        }

        return pairs;
    }

    /// <summary>Fills in the outcomes, and returns the covariates by target.</summary>
    private double[][] Admit(Targets targets, KrigingSettings kriging, Samples samples, CancellationToken cancellation)
    {
        var columns = TargetBatch.Columns(kriging.Covariates.Count, Outcomes.Length);

        // Only the gap and the covariates decide, so any model will do.
        var admitting = kriging with
        {
            Model = VariogramModel.UnitNugget(1),
            Window = new() { MaxGap = kriging.Window.MaxGap, Speed = kriging.Window.Speed },
        };
        var predictor = new Predictor(new(samples, new LinearKrigingStep(admitting)), cancellation);
        var batch = predictor.Batch;
        for (var next = 0; next < Outcomes.Length; )
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Count = 0;
            batch.Targets = targets;
            for (; next < Outcomes.Length && batch.Count < TargetBatch.Capacity; next++)
            {
                if (double.IsFinite(targets.X[next] + targets.Y[next]))
                {
                    batch.Add(next, targets.X[next], targets.Y[next], targets.ZOf(next));
                }
            }

            Array.Fill(batch.Outcomes, Outcome.Estimated, 0, predictor.Admit());
            for (var i = 0; i < batch.Count; i++)
            {
                Outcomes[batch.Ids[i]] = batch.Outcomes[i];
                for (var column = 0; column < columns.Length; column++)
                {
                    columns[column][batch.Ids[i]] = batch.Covariates[column][i];
                }
            }
        }

        return columns;
    }
}
