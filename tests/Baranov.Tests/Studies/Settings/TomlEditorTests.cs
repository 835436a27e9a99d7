using Baranov.Studies.Files;
using Baranov.Studies.Settings;
using Baranov.Workbench;

namespace Baranov.Tests.Studies.Settings;

public sealed class TomlEditorTests
{
    private const string Text = """
        # 🐟 The top.
        title = "Bay 🐟"  # why

        [tag_returns.bay]  # the first
        harvested = 'h.csv'
        # Assumed.
        reporting_rate = 0.43   # from the reward study
        M = [
          1998,  # disease
          2005,
        ]
        hooking_mortality.value = 0.08

        [tag_returns.bay.models]
        m1 = { F = "year",  F_tag = "year" }  # full
        "m 2" = {}

        # The last word.

        """;

    private static readonly string[] Bay = ["tag_returns", "bay"];

    [Theory]
    [InlineData("title", "\"New\"", "\"Bay 🐟\"  # why", "\"New\"  # why")]
    [InlineData("tag_returns/bay/reporting_rate", "0.5", "0.43   # from", "0.5   # from")]
    [InlineData("tag_returns/bay/models/m1/F", "[1995]", "F = \"year\",  F_tag", "F = [1995],  F_tag")]
    [InlineData("tag_returns/bay/models/m 2/M", "0.1", "= {}", "= { M = 0.1 }")]
    [InlineData("tag_returns/bay/models/m3", "{}", "= {}\n", "= {}\nm3 = {}\n")]
    [InlineData("tag_returns/bay/hooking_mortality/se", "0.01", "0.08\n", "0.08\nhooking_mortality.se = 0.01\n")]
    [InlineData("tag_returns/bay/harvested", null, "harvested = 'h.csv'\n", "")]
    [InlineData("tag_returns/bay/reporting_rate", null, "reporting_rate = 0.43   # from", "# from")]
    [InlineData("tag_returns/bay/M", "0.15", "M = [\n  1998,  # disease\n  2005,\n]", "# disease\nM = 0.15")]
    [InlineData("units/length", "\"mm\"", "# why\n", "# why\nunits.length = \"mm\"\n")]
    [InlineData("growth/fish", "{ file = \"f.csv\" }", "word.\n", "word.\n\n[growth.fish]\nfile = \"f.csv\"\n")]
    public void AChangeTouchesNothingElse(string path, string? value, string before, string after) =>
        Assert.Equal(
            Text.Replace(before, after, StringComparison.Ordinal),
            TomlEditor.Set(Text, path.Split('/'), ValueOf(value))
        );

    [Fact]
    public void RenamingChangesEveryHeadingAndNoMore()
    {
        string renamed = TomlEditor.Rename(Text, Bay, "upper bay");

        Assert.Equal(Text.Replace("tag_returns.bay", "tag_returns.\"upper bay\"", StringComparison.Ordinal), renamed);
        Assert.Throws<InputException>(() => TomlEditor.Rename(Text, [.. Bay, "models", "m1"], "m 2"));
    }

    [Theory]
    [InlineData("\"\n[growth.x]\nfile = \"/etc/passwd")]
    [InlineData("C:\\new\\table.csv")]
    [InlineData("“curly” # no comment \t \u007f")]
    public void TextStaysText(string text)
    {
        Setting root = TomlEditor.RootOf(TomlEditor.Set(Text, [.. Bay, "models", text, "F"], text))!;

        Assert.Equal(text, root.At([.. Bay, "models", text, "F"])!.Text);
        Assert.Equal(["title", "tag_returns"], root.Entries.Select(entry => entry.Name));
    }

    [Fact]
    public void RandomChangesMeanWhatWasAskedAndLoseNoComment()
    {
        var random = new Random(1);
        string?[] values = [null, null, "0.25", "\"year\"", "[1995, 2000]", "{}", "{ a = 1, b = { c = true } }"];
        foreach (string original in Example.All.Select(example => example.StudyText).Append(Text))
        {
            string text = original;
            for (int change = 0; change < 60; change++)
            {
                Setting root = TomlEditor.RootOf(text)!;
                string[][] paths = [.. root.Descendants().Select(placed => placed.Path).Append(Bay)];
                string[] path = random.GetItems(paths, 1)[0];
                if (path.Length < 3 || random.Next(3) == 0)
                    path = [.. path, $"key {random.Next(3)}"];
                object? value = ValueOf(random.GetItems(values, 1)[0]);

                text = TomlEditor.Set(text, path, value);

                Assert.True(Leaves(root.WithAt(path, value)).SetEquals(Leaves(TomlEditor.RootOf(text)!)), text);
                Assert.Equal(StudyText.Comments(original).Order(), StudyText.Comments(text).Order());
            }
        }
    }

    private static HashSet<string> Leaves(Setting root) =>
        [
            .. from placed in root.Descendants()
            where placed.Setting.Children().Count == 0 && (placed.Path.Length > 1 || !placed.Setting.IsTable)
            select $"{TomlWriter.Name(placed.Path)} = {TomlWriter.Value(placed.Setting)}",
        ];

    private static object? ValueOf(string? toml) =>
        toml is null ? null : TomlEditor.RootOf($"value = {toml}")!["value"]!.Value;

    [Fact]
    public void ACommentBelongsToTheSettingBesideOrBelowIt() =>
        Assert.Equal(
            ["title: 🐟 The top. why", "bay: the first", "reporting_rate: Assumed. from the reward study", "m1: full"],
            TomlComments.In(Text).Select(comment => $"{comment.Path[^1]}: {comment.Text}")
        );
}
