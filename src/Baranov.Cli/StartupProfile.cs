using System.Runtime;
using System.Runtime.CompilerServices;
using Baranov.Reports.Output;

namespace Baranov.Cli;

/// <summary>
/// A build that is not native spends most of a short run loading its own code. .NET can note what one run loaded, and
/// load it on a spare core at the start of the next. The note holds nothing of the user's data.
/// </summary>
internal static class StartupProfile
{
    public static void Use(string[] arguments)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled || arguments is not ["run", ..])
            return;

        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        string folder = Path.Combine(home, "Baranov");
        if (home == "" || !Disk.Tried(() => Directory.CreateDirectory(folder)))
            return;

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile("startup.profile");
    }
}
