using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Baranov.Tests.Support;
using Baranov.Workbench.Server;

namespace Baranov.Tests.Workbench;

/// <summary>A workbench on a scratch folder, and the requests that its page would make.</summary>
internal sealed class OpenWorkbench : IDisposable
{
    private readonly WorkbenchServer _server;

    public OpenWorkbench(Sandbox box, string subfolder = "")
    {
        Box = box;
        _server = new WorkbenchServer(box[subfolder], port: 0);
        Client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(Address) };
        Send(new HttpRequestMessage(HttpMethod.Get, Address)).Dispose();
    }

    public Sandbox Box { get; }

    public string Address => _server.Address;

    /// <summary>It has the cookie.</summary>
    public HttpClient Client { get; }

    public JsonNode State => Get("state");

    public string[] Errors => [.. State["errors"]!.AsArray().Select(error => (string)error!["text"]!)];

    public static string TextOf(HttpResponseMessage response) =>
        new StreamReader(response.Content.ReadAsStream()).ReadToEnd();

    public HttpResponseMessage Send(HttpRequestMessage request) => Client.Send(request);

    public JsonNode Get(string route) => Accepted(Send(new HttpRequestMessage(HttpMethod.Get, $"/api/{route}")));

    /// <summary>Posts to the study as it now stands, unless the content names another version.</summary>
    public HttpResponseMessage Try(string route, object? content = null)
    {
        JsonNode body = System.Text.Json.JsonSerializer.SerializeToNode(content ?? new { })!;
        JsonNode state = State;
        body["version"] ??= (string?)state["version"];
        body["stamp"] ??= (string?)state["stamp"];
        return Send(new HttpRequestMessage(HttpMethod.Post, $"/api/{route}") { Content = JsonContent.Create(body) });
    }

    public JsonNode Post(string route, object? content = null) => Accepted(Try(route, content));

    /// <summary>Sets a key, whose path has slashes.</summary>
    public JsonNode Set(string path, object? value) =>
        Post("edit", new { changes = new[] { new { path = path.Split('/'), value } } });

    public HttpResponseMessage Upload(string name, string text) =>
        Send(
            new HttpRequestMessage(HttpMethod.Post, $"/api/upload?name={Uri.EscapeDataString(name)}")
            {
                Content = new StringContent(text),
            }
        );

    public JsonNode Rows(int table = 0, string show = "all", int from = 0) =>
        Get($"rows?stamp={State["stamp"]}&table={table}&show={show}&from={from}");

    /// <summary>Runs the study, and returns how the run ended.</summary>
    public string Run()
    {
        JsonNode status = Post("run");
        while ((string?)status["state"] == "Running")
        {
            Thread.Sleep(10);
            status = Get("run");
        }

        return (string)status["state"]!;
    }

    public byte[] Download(string name)
    {
        using HttpResponseMessage response = Send(new HttpRequestMessage(HttpMethod.Get, $"/api/download?name={name}"));
        using var bytes = new MemoryStream();
        response.EnsureSuccessStatusCode().Content.ReadAsStream().CopyTo(bytes);
        return bytes.ToArray();
    }

    public void Dispose()
    {
        Client.Dispose();
        _server.Dispose();
        Box.Dispose();
    }

    private static JsonNode Accepted(HttpResponseMessage response)
    {
        string text = TextOf(response);
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {text}");
        return JsonNode.Parse(text)!;
    }
}
