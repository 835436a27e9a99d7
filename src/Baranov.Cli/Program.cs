using System.Runtime.InteropServices;
using Baranov.Cli;

StartupProfile.Use(args);

// Ctrl-C asks the work to stop at its next check, so that the results folder is never left half replaced.
using var stop = new CancellationTokenSource();
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

// Passing a limit on the size of a file would otherwise kill the program, with no word of why.
const PosixSignal FileTooLarge = (PosixSignal)25;
using PosixSignalRegistration? tooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

return Commands.Execute(args, Terminal.OfConsole(stop.Token));
