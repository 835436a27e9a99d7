using Baranov.Tests.Support;

namespace Baranov.Tests.Cli;

public class CommandsTests
{
    [Fact]
    public void CheckListsEveryErrorAndWritesNothing()
    {
        using Sandbox box = Sandbox
            .WithTags("hooking_mortality = 8\nmodels.m = { G = 1 }\n")
            .Edit("h.csv", "60,35", "-6,3.5")
            .Edit("r.csv", "41,25", "x,25");
        CommandResult result = Sandbox.Command("check", box["study.toml"]);
        int errors = result.Error.Split('\n').Count(line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.Equal((2, 5), (result.Status, errors));
        Assert.Equal(3, Directory.GetFileSystemEntries(box.Folder).Length);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("fit study.toml")]
    [InlineData("run study.toml --threads 0")]
    [InlineData("run no-such-study.toml")]
    [InlineData("example no-such-example")]
    [InlineData("open no-such-folder --no-browser")]
    [InlineData("open --port 70000 --no-browser")]
    public void BadUsageHasStatusTwo(string line) => Assert.Equal(2, Sandbox.Command(line.Split(' ')).Status);

    [Fact]
    public void OpenSaysWhenItsPortIsTaken()
    {
        using var box = new Sandbox();
        using var other = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        other.Start();
        int port = ((System.Net.IPEndPoint)other.LocalEndpoint).Port;

        CommandResult result = Sandbox.Command("open", box.Folder, "--no-browser", "--port", $"{port}");

        Assert.Equal(2, result.Status);
        Assert.Contains("Choose another --port", result.Error);
    }
}
