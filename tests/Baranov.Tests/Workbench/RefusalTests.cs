using System.Net;
using System.Net.NetworkInformation;
using Baranov.Studies.Files;
using Baranov.Tests.Support;

namespace Baranov.Tests.Workbench;

/// <summary>The workbench serves one person, and one folder.</summary>
public sealed class RefusalTests
{
    private const string Secret = "year,tagged,2001\n2001,SECRET,1\n";

    [Theory]
    [InlineData("GET", "/")]
    [InlineData("GET", "/page.js")]
    [InlineData("GET", "/api/state")]
    [InlineData("GET", "/?token=")]
    [InlineData("GET", "/?token=0123456789abcdef0123456789abcdef0123456789abcdef")]
    [InlineData("GET", "/no-such-page")]
    [InlineData("POST", "/api/run")]
    [InlineData("POST", "/api/upload?name=a.csv")]
    [InlineData("OPTIONS", "/api/edit")]
    public void NothingIsServedWithoutTheToken(string method, string path)
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        using var stranger = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = bench.Client.BaseAddress,
        };

        using HttpResponseMessage response = stranger.Send(
            new HttpRequestMessage(new HttpMethod(method), path),
            TestContext.Current.CancellationToken
        );

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.False(response.Headers.Contains("Set-Cookie"));
        Assert.Equal(3, Directory.GetFileSystemEntries(bench.Box.Folder).Length);
    }

    [Theory]
    [InlineData("Host", "example.org")]
    [InlineData("Host", "127.0.0.1.example.org:PORT")]
    [InlineData("Host", "127.0.0.1:1")]
    [InlineData("Origin", "http://example.org")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    public void AForeignHostOrOriginIsRefusedEvenWithTheToken(string header, string value)
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        var request = new HttpRequestMessage(HttpMethod.Get, bench.Address);
        request.Headers.Add(header, value.Replace("PORT", $"{new Uri(bench.Address).Port}", StringComparison.Ordinal));

        Assert.Equal(HttpStatusCode.Forbidden, bench.Send(request).StatusCode);
    }

    [Fact]
    public void APageOnAnotherPortCannotUseTheCookie()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        var request = new HttpRequestMessage(HttpMethod.Get, "/api/state")
        {
            Headers = { { "Sec-Fetch-Site", "same-site" } },
        };

        Assert.Equal(HttpStatusCode.Forbidden, bench.Send(request).StatusCode);
    }

    [Fact]
    public void ItListensOnLoopbackAloneUnderAStrictPolicy()
    {
        using var bench = new OpenWorkbench(new Sandbox());
        using HttpResponseMessage page = bench.Send(new HttpRequestMessage(HttpMethod.Get, bench.Address));
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(
            IPAddress.Loopback,
            Assert.Single(listeners, one => one.Port == new Uri(bench.Address).Port).Address
        );
        Assert.Contains("HttpOnly; SameSite=Strict", page.Headers.GetValues("Set-Cookie").Single());
        string policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }

    [Theory]
    [InlineData("../secret.csv")]
    [InlineData("..\\secret.csv")]
    [InlineData("sub/../../secret.csv")]
    [InlineData("../study-too/secret.csv")]
    [InlineData("../absent.csv")]
    [InlineData("WHOLE")]
    public void ATypedPathCannotLeaveTheFolder(string path)
    {
        using OpenWorkbench bench = BesideASecret();

        bench.Set("tag_returns/a/harvested", path == "WHOLE" ? bench.Box["secret.csv"] : path);

        AssertSecretIsUnread(bench);
    }

    [Theory]
    [InlineData("link.csv")]
    [InlineData("up/secret.csv")]
    [InlineData("up/study/../secret.csv")]
    public void ALinkCannotLeaveTheFolder(string path)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        using OpenWorkbench bench = BesideASecret();
        File.CreateSymbolicLink(bench.Box["study/link.csv"], "../secret.csv");
        Directory.CreateSymbolicLink(bench.Box["study/up"], "..");

        bench.Set("tag_returns/a/harvested", path);

        AssertSecretIsUnread(bench);
    }

    [Fact]
    public void AStudyFileThatLinksOutsideIsNeitherReadNorWritten()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        using OpenWorkbench bench = BesideASecret();
        File.Delete(bench.Box["study/study.toml"]);
        File.CreateSymbolicLink(bench.Box["study/study.toml"], "../secret.csv");
        var write = new HttpRequestMessage(HttpMethod.Post, "/api/text")
        {
            Content = new StringContent("""{"version":"","text":"x"}"""),
        };

        Assert.Equal(
            HttpStatusCode.BadRequest,
            bench.Send(new HttpRequestMessage(HttpMethod.Get, "/api/state")).StatusCode
        );
        Assert.Equal(HttpStatusCode.BadRequest, bench.Send(write).StatusCode);
        Assert.Equal(Secret, bench.Box.Text("secret.csv"));
    }

    [Fact]
    public void AFileElsewhereIsReadIfTheStudyNamedItWhenItWasOpened()
    {
        using var bench = new OpenWorkbench(
            new Sandbox()
                .With("h.csv", Sandbox.Harvested)
                .With("r.csv", Sandbox.Released)
                .With("study/study.toml", "[band_recovery.a]\nharvested = \"../h.csv\"\n"),
            "study"
        );

        Assert.Equal("Finished", bench.Run());
        bench.Set("band_recovery/a/released", "../r.csv");
        Assert.Contains("outside this folder", Assert.Single(bench.Errors));
    }

    [Theory]
    [InlineData("/h.csv")]
    [InlineData("/%2e%2e/secret.csv")]
    [InlineData("/styles/..%2f..%2fsecret.csv")]
    [InlineData("/api/download?name=../secret.csv")]
    public void NoAddressNamesAFile(string path)
    {
        using OpenWorkbench bench = BesideASecret();
        bench.Run();

        Assert.Equal(HttpStatusCode.NotFound, bench.Send(new HttpRequestMessage(HttpMethod.Get, path)).StatusCode);
    }

    [Theory]
    [InlineData("../out.csv")]
    [InlineData("..\\out.csv")]
    [InlineData("C:out.csv")]
    [InlineData("NUL.csv")]
    [InlineData("study.toml")]
    [InlineData("run.cmd")]
    [InlineData("")]
    public void OnlyADataFileWithAPlainNameCanBeDropped(string name)
    {
        using OpenWorkbench bench = BesideASecret();
        Dictionary<string, string> before = bench.Box.Snapshot("");

        Assert.Equal(HttpStatusCode.BadRequest, bench.Upload(name, "a,b\n").StatusCode);
        Assert.Equal(before, bench.Box.Snapshot(""));
    }

    [Fact]
    public void ADroppedFileReplacesNothing()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());

        Assert.Equal("\"H (2).csv\"", OpenWorkbench.TextOf(bench.Upload("H.csv", "new")));
        Assert.Equal("\"h (3).csv\"", OpenWorkbench.TextOf(bench.Upload("h.csv", "newer")));
        Assert.Equal(Sandbox.Harvested, bench.Box.Text("h.csv"));
        Assert.Equal("newer", bench.Box.Text("h (3).csv"));
    }

    [Fact]
    public void AFileOverTheLimitIsRefusedAndLeavesNothing()
    {
        using var bench = new OpenWorkbench(new Sandbox());

        using HttpResponseMessage response = bench.Upload(
            "big.inp",
            new string('1', (int)InputLimits.ModelFileBytes + 1)
        );

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("20 MB", OpenWorkbench.TextOf(response));
        Assert.Empty(Directory.GetFileSystemEntries(bench.Box.Folder));
    }

    [Theory]
    [InlineData("edit", "not JSON")]
    [InlineData("edit", "[]")]
    [InlineData("edit", """{"version":"V","changes":[{"path":[],"value":1}]}""")]
    [InlineData("edit", """{"version":"V","changes":[{"path":["title"],"value":1e999}]}""")]
    [InlineData("edit", """{"version":"V","changes":[{"path":["title"],"value":"\ud800"}]}""")]
    [InlineData("edit", """{"version":"V","changes":[{"path":["title"],"value":[null]}]}""")]
    [InlineData("explore", """{"analysis":"none","moves":[]}""")]
    [InlineData("keep", """{"version":"V","analysis":"a","moves":[]}""")]
    [InlineData("column", """{"version":"V","stamp":"old","table":0,"column":0,"role":""}""")]
    public void ABadRequestIsRefusedAndChangesNothing(string route, string body)
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        body = body.Replace("\"V\"", $"\"{bench.State["version"]}\"", StringComparison.Ordinal);

        using HttpResponseMessage response = bench.Send(
            new HttpRequestMessage(HttpMethod.Post, $"/api/{route}") { Content = new StringContent(body) }
        );

        Assert.InRange((int)response.StatusCode, 400, 499);
        Assert.Equal(Sandbox.TagStudy, (string?)bench.State["text"]);
    }

    private static OpenWorkbench BesideASecret()
    {
        Sandbox box = new Sandbox().With("secret.csv", Secret).With("study-too/secret.csv", Secret);
        box.With("study/h.csv", Sandbox.Harvested)
            .With("study/r.csv", Sandbox.Released)
            .With("study/study.toml", Sandbox.TagStudy);
        return new OpenWorkbench(box, "study");
    }

    private static void AssertSecretIsUnread(OpenWorkbench bench)
    {
        Assert.Contains("outside this folder", Assert.Single(bench.Errors));
        Assert.DoesNotContain("SECRET", bench.State.ToJsonString());
        Assert.Equal("Failed", bench.Run());

        string path = (string)bench.State["settings"]!["tag_returns"]!["a"]!["harvested"]!;
        Assert.Contains(
            "outside this folder",
            OpenWorkbench.TextOf(bench.Try("draft", new { files = new[] { path } }))
        );
        Assert.Contains(
            "outside this folder",
            OpenWorkbench.TextOf(bench.Try("explore", new { analysis = "a", moves = Array.Empty<int>() }))
        );
    }
}
