using System.Text;
using System.Text.Json.Nodes;
using Baranov.Studies;
using Baranov.Studies.Files;
using Microsoft.AspNetCore.Http;

namespace Baranov.Workbench.Server;

/// <summary>The answer to a request.</summary>
internal sealed record Reply(string Type, byte[] Body)
{
    /// <summary>Only the page's own scripts and styles may run, and no text may be turned into markup.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public int Status { get; init; } = StatusCodes.Status200OK;

    /// <summary>The name under which it is saved, if it is a download.</summary>
    public string? SaveAs { get; init; }

    public static Reply Of(JsonNode json) => new("application/json", Encoding.UTF8.GetBytes(json.ToJsonString()));

    public static Reply Download(string name, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        return new Reply("application/octet-stream", content.ToArray()) { SaveAs = name };
    }

    public static Reply To(Exception error)
    {
        (int status, string message) = error switch
        {
            Refusal refusal => (refusal.Status, refusal.Message),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            InputException { Problem: { } problem } => (StatusCodes.Status400BadRequest, problem.Message),
            StudyException study => (
                StatusCodes.Status422UnprocessableEntity,
                string.Join(' ', study.Errors.Take(3).Select(one => one.Text))
            ),
            OperationCanceledException => (StatusCodes.Status409Conflict, "It was cancelled."),
            IOException or UnauthorizedAccessException => (StatusCodes.Status409Conflict, error.Message),
            _ => (StatusCodes.Status500InternalServerError, Study.OwnFault(error)),
        };
        return new Reply("text/plain; charset=utf-8", Encoding.UTF8.GetBytes(message)) { Status = status };
    }

    public async Task Send(HttpResponse response)
    {
        response.StatusCode = Status;
        response.ContentType = Type;
        response.ContentLength = Body.Length;

        IHeaderDictionary headers = response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (SaveAs is not null)
            headers.ContentDisposition = $"attachment; filename*=UTF-8''{Uri.EscapeDataString(SaveAs)}";

        await response.Body.WriteAsync(Body);
    }
}
