namespace Baranov.Inference;

/// <summary>A model and its data do not go together. The message gives the cause and the remedy.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(string setting, string message)
        : base(message) => Setting = setting;

    /// <summary>The setting at fault, as a study file names it, such as <c>reporting_rate</c>.</summary>
    public string Setting { get; }
}
