using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Baranov.Workbench.Server;

/// <summary>Admits only the person who started the workbench, from the workbench's own page.</summary>
internal sealed class Gate
{
    private readonly string _token = RandomNumberGenerator.GetHexString(48, lowercase: true);

    public string Address(int port) => $"http://127.0.0.1:{port}/?token={_token}";

    /// <exception cref="Refusal">The request is someone else's.</exception>
    public void Admit(HttpContext context)
    {
        HttpRequest request = context.Request;
        int port = context.Connection.LocalPort;

        // Another site can point a name of its own at this computer, but it cannot change what the browser calls it.
        bool isOwnHost = request.Host.Host is "127.0.0.1" or "localhost" && (request.Host.Port ?? 80) == port;
        bool isOwnOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}";
        if (!isOwnHost || !isOwnOrigin)
            throw new Refusal(StatusCodes.Status403Forbidden, "The workbench answers only its own page.");

        // Cookies take no account of ports, so each workbench has its own, and it counts only from its own page.
        string cookie = $"baranov-{port}";
        bool isFromOwnPage = request.Headers["Sec-Fetch-Site"].ToString() is "" or "none" or "same-origin";
        if (IsToken(request.Query["token"]))
            context.Response.Headers.SetCookie = $"{cookie}={_token}; Path=/; HttpOnly; SameSite=Strict";
        else if (!isFromOwnPage || !IsToken(request.Cookies[cookie]))
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                "Open the whole address that Baranov printed, with its token."
            );
    }

    private bool IsToken(string? given) =>
        given is not null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(_token));
}
