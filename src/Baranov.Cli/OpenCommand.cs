using Baranov.Studies;
using Baranov.Workbench.Server;

namespace Baranov.Cli;

/// <summary><c>baranov open</c>.</summary>
internal static class OpenCommand
{
    public static int Execute(string folder, int port, bool opensBrowser, Terminal terminal)
    {
        if (
            File.Exists(folder) && Path.GetFileName(folder).Equals(Study.NameOfText, StringComparison.OrdinalIgnoreCase)
        )
            folder = Path.GetDirectoryName(Path.GetFullPath(folder))!;
        if (!Directory.Exists(folder))
            return terminal.Refuse(
                $"{folder} is not a folder. Name the folder of your study or data, or make an empty one."
            );

        WorkbenchServer server;
        try
        {
            server = new WorkbenchServer(folder, port);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            return terminal.Refuse(
                $"The workbench cannot start: {error.Message} Choose another --port, or leave it out."
            );
        }

        using (server)
        {
            terminal.Say(
                $"The workbench for {Path.GetFullPath(folder)} is open until you close this window or press Ctrl-C."
            );
            terminal.Say(server.Address);
            if (opensBrowser)
                Opener.Open(server.Address, terminal);
            terminal.Cancellation.WaitHandle.WaitOne();
        }

        return Exit.Done;
    }
}
