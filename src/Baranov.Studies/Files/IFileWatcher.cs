namespace Baranov.Studies.Files;

/// <summary>Oversees the reading of a study's files, as the workbench does.</summary>
internal interface IFileWatcher
{
    /// <summary>Why a path may not be read, or null if it may. It is asked before the disk is touched.</summary>
    string? Refusal(string path);

    /// <summary>Hears of a table that an analysis is about to read, and of the columns that it expects.</summary>
    void Opened(TableReader table, IReadOnlyList<Column> wanted);
}
