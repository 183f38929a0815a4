namespace GeoInterp.Jobs;

/// <summary>Takes fields through the same work in turn.</summary>
internal static class EachField
{
    /// <summary>A message names the fields that it is about, unless it holds for them all.</summary>
    public static TResult[] Each<TResult>(this JobContext context, IReadOnlyList<string> names, Func<int, TResult> work)
    {
        if (names.Count == 1)
        {
            return [work(0)];
        }

        var results = new TResult[names.Count];
        var said = names.Select(_ => new List<JobMessage>()).ToArray();
        var field = 0;
        try
        {
            for (; field < names.Count; field++)
            {
                results[field] = context.Collect(said[field], () => work(field));
            }

            return results;
        }
        catch (InputException refusal) when (!Names(refusal.Message, field))
        {
            throw new InputException($"For '{names[field]}': {refusal.Diagnostic}", refusal);
        }
        catch (GateException failure)
        {
            throw new GateException($"for '{names[field]}', {failure.Problem}");
        }
        finally
        {
            var messages = said.SelectMany(
                (own, one) => own.Distinct().Select(message => (Field: one, Message: message))
            );
            foreach (var same in messages.GroupBy(one => one.Message, one => one.Field))
            {
                var text =
                    same.Count() == names.Count || same.All(one => Names(same.Key.Text, one))
                        ? same.Key.Text
                        : $"For {Text.List(same.Select(one => $"'{names[one]}'"))}: {same.Key.Text}";
                context.Tell([text], same.Key.IsWarning);
            }
        }

        bool Names(string text, int one) => text.Contains($"'{names[one]}'", StringComparison.OrdinalIgnoreCase);
    }
}
