using System.Net;
using Baranov.Studies.Files;
using Baranov.Workbench.Folder;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Baranov.Workbench.Server;

/// <summary>
/// Serves the workbench to this computer alone. Kestrel is used without a host, so that no environment variable or
/// settings file can make it listen anywhere else.
/// </summary>
internal sealed class WorkbenchServer : IHttpApplication<HttpContext>, IDisposable
{
    private readonly Gate _gate = new();
    private readonly Routes _routes;
    private readonly KestrelServer _kestrel;

    /// <param name="folder">The folder of the study.</param>
    /// <param name="port">The port, or 0 for any that is free.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public WorkbenchServer(string folder, int port)
    {
        _routes = new Routes(new Workspace(folder));

        ListenOptions? listening = null;
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = InputLimits.DataFileBytes;
        options.Listen(IPAddress.Loopback, port, chosen => listening = chosen);

        var sockets = new SocketTransportFactory(
            Options.Create(new SocketTransportOptions()),
            NullLoggerFactory.Instance
        );
        _kestrel = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        _kestrel.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
        Address = _gate.Address(listening!.IPEndPoint!.Port);
    }

    /// <summary>The address to open, with its token.</summary>
    public string Address { get; }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public async Task ProcessRequestAsync(HttpContext context)
    {
        Reply reply;
        try
        {
            _gate.Admit(context);
            reply = await _routes.Answer(new Request(context));
        }
        catch (Exception error)
        {
            reply = Reply.To(error);
        }

        await reply.Send(context.Response);
    }

    public void Dispose()
    {
        _routes.Dispose();
        _kestrel.Dispose();
    }
}
