using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The grids of factors, and of the fields that come back from them.</summary>
internal static class FactorGrids
{
    public static FactorSet Load(FieldsRequest<GridRequest> request, JobContext context)
    {
        var first = request.Each[0];
        InputException.Unless(
            first.BlockPoints is null || first.Method.Core?.Transform is null or Transform.None,
            FieldsText.NoTransformedMeans
        );
        var crs = first.Grid.Like is { } like ? Sources.ReadLayout(like, context).Crs : null;
        return new(request.Factors!, request.Names, first.Input, first.Method, context, crs);
    }

    /// <summary>The cell type must suit the fields, which are what is written.</summary>
    public static PreparedGrid[] Of(FactorSet set, FieldsRequest<GridRequest> request, JobContext context)
    {
        var types = Array.ConvertAll(set.Fields, field =>
            GridChecks.ChooseType(request.Each[0], field.Samples, context)
        );
        var type = types.Contains(CellType.Float64) ? CellType.Float64 : CellType.Float32;
        return context.Each(set.Names, factor =>
        {
            var own = request.Each[factor];
            own = own with { Input = set.InputOf(factor, own.Input), Method = FactorSet.MethodOf(own.Method) };
            return PreparedGrid.Of(own, context) with { Type = type };
        });
    }

    /// <summary>The fields with their validation, and room for their cells.</summary>
    public static FactorResult Begin(FactorSet set, GridRequest request, GridResult[] factors, JobContext context)
    {
        var result = set.Validate(Array.ConvertAll(factors, one => one.Fitted), context);
        var layout = factors[0].Layout;
        return result with
        {
            Fields =
            [
                .. result.Fields.Select(field =>
                    field with
                    {
                        Account = PreparedGrid.NewAccount(
                            DataSpan.Of(field.Input, field.Method),
                            layout,
                            field.Method,
                            factors[0].Levels
                        ),
                        Preview = request.ForReport
                            ? new(layout, field.Bands) { Label = factors[0].Preview!.Label }
                            : null,
                    }
                ),
            ],
        };
    }
}
