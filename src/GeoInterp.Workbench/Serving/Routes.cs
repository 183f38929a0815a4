using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoInterp.Jobs;
using Microsoft.AspNetCore.Http;

namespace GeoInterp.Workbench;

/// <summary>Serves the page's own files, and answers its questions. A newer one cancels the last of its kind.</summary>
internal sealed class Routes(ICommandLine commands, CancellationToken stopping)
{
    private static readonly Dictionary<string, Func<ViewContext, Answer>> Views = new()
    {
        ["source"] = DataViews.Source,
        ["samples"] = DataViews.Samples,
        ["lags"] = VariogramViews.Lags,
        ["direction"] = VariogramViews.Direction,
        ["cloud"] = VariogramViews.Cloud,
        ["curves"] = VariogramViews.Curves,
        ["fit"] = SurfaceViews.Fit,
        ["map"] = SurfaceViews.Map,
        ["weights"] = SurfaceViews.Weights,
        ["validation"] = SurfaceViews.Validation,
        ["command"] = view => new(new() { ["command"] = view.Commands.Describe(view.Question.Options) }),
    };

    private readonly SampleCache _samples = new();
    private readonly Dictionary<string, CancellationTokenSource> _latest = [];

    public static Task Refuse(HttpContext context, int status, string message)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(OptionText.Spell(message));
    }

    public async Task Answer(string path, HttpContext context)
    {
        if (!HttpMethods.IsPost(context.Request.Method) || (path != "export" && !Views.ContainsKey(path)))
        {
            await SendFile(path == "" ? "index.html" : path, context);
            return;
        }

        using var own = CancellationTokenSource.CreateLinkedTokenSource(stopping, context.RequestAborted);
        Supersede(path, own);
        try
        {
            var body = await JsonNode.ParseAsync(context.Request.Body, cancellationToken: own.Token);
            var question = new Question(body as JsonObject ?? []);
            await (path == "export" ? Export(question, context, own.Token) : View(path, question, context, own.Token));
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            var (status, message) = failure switch
            {
                _ when own.IsCancellationRequested => (409, "A newer request took its place."),
                JsonException or BadHttpRequestException => (400, "The request is not JSON, or is too long."),
                InputException => (400, commands.Explain(failure)),
                _ => (500, commands.Explain(failure)),
            };
            await Refuse(context, status, message);
        }
        finally
        {
            lock (_latest)
            {
                if (_latest.GetValueOrDefault(path) == own)
                {
                    _latest.Remove(path);
                }
            }
        }
    }

    private static async Task SendFile(string name, HttpContext context)
    {
        await using var file = HttpMethods.IsGet(context.Request.Method)
            ? typeof(Routes).Assembly.GetManifestResourceStream(name)
            : null;
        if (file is null)
        {
            await Refuse(context, StatusCodes.Status404NotFound, "There is no such page.");
            return;
        }

        context.Response.ContentType =
            $"text/{Path.GetExtension(name)[1..].Replace("js", "javascript")}; charset=utf-8";
        await file.CopyToAsync(context.Response.Body);
    }

    /// <summary>Does work on a thread of its own, as its workers need those of the pool.</summary>
    private static Task<TResult> Work<TResult>(Func<TResult> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Supersede(string path, CancellationTokenSource newer)
    {
        lock (_latest)
        {
            _latest.GetValueOrDefault(path)?.Cancel();
            _latest[path] = newer;
        }
    }

    /// <summary>Sends one line of JSON, padded to whole doubles, and then any columns of doubles.</summary>
    private async Task View(string path, Question question, HttpContext context, CancellationToken cancellation)
    {
        using var view = new ViewContext(commands, question, _samples, cancellation);
        var (json, columns) = await Work(() => Views[path](view), cancellation);
        json["messages"] = view.Messages;
        json["columns"] = new JsonArray([.. columns.Select(column => (JsonNode)column.Length)]);
        var text = json.ToJsonString();
        var head = Encoding.UTF8.GetBytes(text + new string(' ', 7 - (Encoding.UTF8.GetByteCount(text) % 8)) + '\n');
        context.Response.ContentType = "application/octet-stream";
        context.Response.ContentLength = head.Length + columns.Sum(column => (long)sizeof(double) * column.Length);
        await context.Response.Body.WriteAsync(head, context.RequestAborted);
        foreach (var column in columns)
        {
            context.Response.BodyWriter.Write(MemoryMarshal.AsBytes(column.AsSpan()));
            await context.Response.BodyWriter.FlushAsync(context.RequestAborted);
        }
    }

    private async Task Export(Question question, HttpContext context, CancellationToken cancellation)
    {
        InputException.Unless(
            Enum.GetNames<ExportKind>().Contains(question.Word("kind"), StringComparer.OrdinalIgnoreCase),
            "That cannot be exported."
        );
        var kind = Enum.Parse<ExportKind>(question.Word("kind"), ignoreCase: true);
        var folder = Directory.CreateTempSubdirectory("geointerp-").FullName;
        try
        {
            var path = await Work(() => commands.Export(question.Options, kind, folder, cancellation), cancellation);
            await using var file = File.OpenRead(path);
            context.Response.ContentType = "application/octet-stream";
            context.Response.ContentLength = file.Length;
            context.Response.Headers.ContentDisposition = $"attachment; filename=\"{Path.GetFileName(path)}\"";
            await file.CopyToAsync(context.Response.Body, context.RequestAborted);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
