using System.ComponentModel;
using System.Diagnostics;

namespace Baranov.Cli;

/// <summary>Opens a file or an address in the program that the user has for it.</summary>
internal static class Opener
{
    public static void Open(string target, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(target) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Error.WriteLine("No program was found to open it. Open it yourself, from the line above.");
        }
    }
}
