using Baranov.Studies.Files;
using Microsoft.AspNetCore.Http;

namespace Baranov.Workbench.Server;

/// <summary>A request that will not be met, with the cause and remedy in the user's words.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;

    public static Refusal Bad(string message) => new(StatusCodes.Status400BadRequest, message);

    public static Refusal Missing(string message) => new(StatusCodes.Status404NotFound, message);

    /// <summary>The page asked about a study that has changed since.</summary>
    public static Refusal Stale(string message) => new(StatusCodes.Status409Conflict, message);

    public static Refusal TooLarge(long mostBytes) =>
        new(
            StatusCodes.Status413PayloadTooLarge,
            $"It is larger than the limit of {mostBytes / InputLimits.Megabyte:N0} MB. "
                + "Check that it is the right file, or split it."
        );
}
