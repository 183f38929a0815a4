using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The covariance matrix of the neighbours in each lane, and its factor. Per-thread scratch.</summary>
/// <remarks>
/// A model with no sill has no covariance. Adding g(i) + g(j) to each entry, where g is the variogram to the first
/// neighbour plus a constant, makes its matrix positive definite, and changes no weights that sum to one. The
/// thin-plate spline also needs u(i)·h(j) + h(i)·u(j) for each coordinate u; see <see cref="PlaneShift"/>.
/// </remarks>
internal sealed unsafe class LocalSystem<T>(Neighbours<T> neighbours, double extent)
    where T : unmanaged, ILanes<T>
{
    /// <summary>What is left of a neighbour at the edge of a smooth window, which keeps its noise finite.</summary>
    private const double LeastFade = 1e-9;

    private readonly AlignedBuffer<T> _matrix = new();
    private readonly AlignedBuffer<T> _shifts = new();
    private readonly AlignedBuffer<T> _noise = new();
    private readonly AlignedBuffer<T> _lags = new();

    private double _nugget;
    private double _leastShift;

    public Neighbours<T> Neighbours => neighbours;

    public Covariance<T> Covariance { get; private set; } = new(VariogramModel.UnitNugget(1));

    /// <summary>The covariances between variables. Null where there is only one variable.</summary>
    public Coregionalisation<T>? Joint { get; private set; }

    /// <summary>What a smooth window adds to the diagonal, or null.</summary>
    public T* Noise { get; private set; }

    public T* Factor => _matrix.Start;

    /// <summary>The shift g of each neighbour, which is zero for a model with a sill.</summary>
    public T* Shifts => _shifts.Start;

    /// <summary>The number of columns of shifts: g, and then any pairs of u and h.</summary>
    public int ShiftColumns { get; private set; }

    public bool IsShifted => _leastShift > 0;

    /// <summary>Whether <see cref="Covariance{T}.AddBetween"/> gives the covariances.</summary>
    public bool IsRoundOnPlane => Joint is null && Covariance.IsRound && neighbours.Dimensions == 2;

    public double PointVariance { get; private set; }

    /// <summary>The first diagonal entry, which gives the size of the matrix's numbers.</summary>
    public T Scale
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.All(PointVariance) + Shifts[0] + Shifts[0];
    }

    public T* ShiftColumn(int column) => Shifts + (column * neighbours.Count);

    /// <summary>Sets the model. Call it before anything else.</summary>
    public void Use(VariogramModel model)
    {
        Covariance = new Covariance<T>(model);
        _nugget = model.Nugget;
        _leastShift = 0;
        ShiftColumns = model.Structures.Any(term => term.Family == Family.ThinPlate)
            ? 1 + (2 * neighbours.Dimensions)
            : 1;
        Joint = model.Variables > 1 ? new(model, neighbours, extent) : null;
        PointVariance = Joint?.AtZero(0, 0) ?? (Covariance.AtZero + _nugget);
        if (!model.HasSill && Joint is null)
        {
            var step = extent > 0 ? extent / 1000 : 1;
            _leastShift = Math.Max(double.Epsilon, model.GammaAlongAxes(step, neighbours.Space).Max());
        }
    }

    /// <summary>
    /// Call once the neighbours are loaded, before any row is asked for. <paramref name="fades"/> come from a
    /// <see cref="Taper{T}"/>: a neighbour that fades is treated as a noisy one.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Begin(T* fades = null)
    {
        var count = neighbours.Count;
        Joint?.Begin();
        Noise = fades is null ? null : FillNoise(fades);
        var shifts = _shifts.Reserve(ShiftColumns * count);
        new Span<T>(shifts, count).Clear();
        if (_leastShift == 0)
        {
            return;
        }

        if (ShiftColumns > 1)
        {
            PlaneShift.Fill(neighbours, Covariance, shifts);
            return;
        }

        neighbours.MeasureFrom(neighbours.Point(0), count);
        Covariance.Add(neighbours.Lags, count, shifts);
        var largest = T.All(_leastShift);
        for (var i = 0; i < count; i++)
        {
            shifts[i] = T.All(Covariance.AtZero) - shifts[i];
            largest = T.Max(largest, shifts[i]);
        }

        largest += T.All(Math.Max(0, -Covariance.AtZero));
        for (var i = 0; i < count; i++)
        {
            shifts[i] = T.MultiplyAdd(largest, T.All(0.5), shifts[i]);
        }
    }

    /// <summary>The entries between a target and the neighbours, for weights that sum to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillTargetRow(T* origin, int variable, T* row)
    {
        var none = default(T);
        FillRow(origin, T.All(variable), &none, 0, neighbours.Count, row);
    }

    /// <summary>The entries between one sample and the first neighbours, none of which is itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillSampleRow(T* origin, T variable, T* ownShifts, int stride, int count, T* row)
    {
        FillRow(origin, variable, ownShifts, stride, count, row);
        if (Joint is not null)
        {
            AddNugget(variable, count, row);
        }
    }

    /// <summary>Adds the covariances along the lags that were last measured, without the nugget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCovariances(T variable, int count, T* row)
    {
        if (Joint is null)
        {
            Covariance.Add(neighbours.Lags, count, row);
        }
        else
        {
            Joint.Add(variable, count, row);
        }
    }

    /// <summary>Adds the nugget where the lag that was last measured has no length.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddNugget(T variable, int count, T* row)
    {
        var nuggets = Joint is null ? null : Joint.Nuggets(variable, count);
        for (var i = 0; i < count; i++)
        {
            var isHere = T.LessOrEqual(neighbours.SquaredDistance(i), T.All(neighbours.SquaredResolution));
            row[i] += T.Select(isHere, nuggets is null ? T.All(_nugget) : nuggets[i], default);
        }
    }

    /// <summary>
    /// The entries between an origin and the first neighbours, without the nugget. The origin's own shifts lie
    /// <paramref name="stride"/> apart.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void FillRow(T* origin, T variable, T* ownShifts, int stride, int count, T* row)
    {
        var shifts = Shifts;
        var own = *ownShifts;
        for (nint i = 0; i < count; i++)
        {
            row[i] = shifts[i] + own;
        }

        for (var column = 1; column < ShiftColumns; column++)
        {
            Triangular.AddMultiple(ownShifts[Partner(column) * stride], ShiftColumn(column), row, count);
        }

        neighbours.MeasureFrom(origin, count);
        AddCovariances(variable, count, row);
    }

    /// <summary>The diagonal entry of a neighbour, with a share of <see cref="Scale"/> added as jitter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Diagonal(int neighbour, T jitter)
    {
        var own = Joint is null ? T.All(PointVariance) : Joint.Variances[neighbour];
        var entry = own + Shifts[neighbour] + Shifts[neighbour];
        if (neighbours.Errors is not null)
        {
            entry += neighbours.Errors[neighbour];
        }

        if (Noise is not null)
        {
            entry += Noise[neighbour];
        }

        for (var column = 1; column < ShiftColumns; column++)
        {
            entry = T.MultiplyAdd(ShiftColumn(column)[neighbour], ShiftColumn(Partner(column))[neighbour], entry);
        }

        return T.MultiplyAdd(jitter, Joint is null ? Scale : own, entry);
    }

    /// <summary>Assembles and factorises each lane's matrix. Returns 1 in the lanes where it is singular.</summary>
    [MethodImpl(Lanes.Hot)]
    public T Factorise(T jitter)
    {
        var row = _matrix.Reserve(Triangular.RowStart(neighbours.Count));
        var isPlain = Joint is null && !IsShifted;
        if (isPlain && IsRoundOnPlane)
        {
            new Span<T>(row, (int)Triangular.RowStart(neighbours.Count)).Clear();
            Covariance.AddBetween(neighbours.Point(0), neighbours.Count, neighbours.Point(0), neighbours.Count, row);
        }
        else if (isPlain)
        {
            FillPlainRows();
        }

        for (var i = 0; i < neighbours.Count; i++)
        {
            if (!isPlain)
            {
                var variable = Joint is null ? default : neighbours.Variables[i];
                FillSampleRow(neighbours.Point(i), variable, Shifts + i, neighbours.Count, i, row);
            }

            row[i] = Diagonal(i, jitter);
            row += i + 1;
        }

        return Triangular.Cholesky(Factor, neighbours.Count);
    }

    /// <summary>
    /// Fills the matrix of one variable with a sill. Several rows go through the model as one run, as a short one costs
    /// more to start than to do.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void FillPlainRows()
    {
        const int LeastRun = 64;
        var room = LeastRun + neighbours.Count;
        var lags = new Lags<T>(_lags.Reserve(room * neighbours.Dimensions), room, neighbours.Space);
        var entries = Factor;
        for (int i = 0, run = 0; i < neighbours.Count; i++)
        {
            lags.Skip(run).Fill(neighbours.Point(i), neighbours.Point(0), i + 1);
            run += i + 1;
            if (run >= LeastRun || i == neighbours.Count - 1)
            {
                new Span<T>(entries, run).Clear();
                Covariance.Add(lags, run, entries);
                entries += run;
                run = 0;
            }
        }
    }

    private static int Partner(int column) => ((column - 1) ^ 1) + 1;

    /// <summary>Gives each neighbour a noise: its variogram to the target, magnified as it fades.</summary>
    [MethodImpl(Lanes.Hot)]
    private T* FillNoise(T* fades)
    {
        var count = neighbours.Count;
        var noise = _noise.Reserve(count);
        new Span<T>(noise, count).Clear();
        AddCovariances(T.All(Joint?.OwnVariable ?? 0), count, noise);
        for (var i = 0; i < count; i++)
        {
            var gamma = (Joint is null ? T.All(PointVariance) : Joint.Variances[i]) - noise[i];
            if (neighbours.Errors is not null)
            {
                gamma += neighbours.Errors[i];
            }

            var fade = T.Max(fades[i], T.All(LeastFade));
            noise[i] = T.Max(gamma, default) * (T.All(1) - fade) * (T.All(1) - fade) / (fade * T.Sqrt(fade));
        }

        return noise;
    }
}
