using Baranov.Cli;
using Baranov.Tests.Studies.Assessment.StateSpace;
using Baranov.Tests.Support;

namespace Baranov.Tests.Studies.Assessment.Sam;

public class SamFolderTests
{
    private const string Config = """
        # A simulated stock
        $minAge
        # The first age
         1
        $maxAge
         7
        $maxAgePlusGroup
         1 1 0 0
        $keyLogFsta
         0 1 2 3 4 5 5
         -1 -1 -1 -1 -1 -1 -1
         -1 -1 -1 -1 -1 -1 -1
         -1 -1 -1 -1 -1 -1 -1
        $corFlag
         2
        $keyLogFpar
         -1 -1 -1 -1 -1 -1 -1
         0 1 2 3 3 3 3
         4 4 4 4 -1 -1 -1
         5 -1 -1 -1 -1 -1 -1
        $keyVarF
         0 0 0 0 0 0 0
         -1 -1 -1 -1 -1 -1 -1
         -1 -1 -1 -1 -1 -1 -1
         -1 -1 -1 -1 -1 -1 -1
        $keyVarLogN
         0 1 1 1 1 1 1
        $keyVarObs
         0 0 0 0 0 0 0
         1 1 1 1 1 1 1
         1 1 1 1 -1 -1 -1
         2 NA NA NA NA NA NA
        $obsCorStruct
         "ID" "ID" "ID" "ID"
        $stockRecruitmentModelCode
         0
        $noScaledYears
         0
        $keyScaledYears

        $fbarRange
         3 5
        $keyBiomassTreat
         -1 -1 -1 0
        $fracMixF
         0
        """;

    private const string InWords = """
        [state_space.a]
        catch = "catch.csv"
        surveys.spring = { index = "spring.csv", timing = 0.25, catchability = [1, 2, 3, 4], sd.1 = "trawls" }
        surveys.autumn = { index = "autumn.csv", timing = 0.75, catchability = "constant", sd.1 = "trawls" }
        surveys.eggs = { index = "eggs.csv", measures = "SSB" }
        M = 0.2
        weight = [0.2, 0.6, 1.2, 1.9, 2.6, 3.3, 4.4]
        maturity = [0, 0.2, 0.6, 0.9, 1, 1, 1]
        before_spawning.F = 0.1
        report_ages = [3, 5]
        """;

    /// <summary>A simulated stock of 15 years, as plain tables and as a SAM folder with every format code.</summary>
    internal static Sandbox Folder()
    {
        Sandbox box = StateSpaceTests.Simulated(years: 15);
        string Rows(string file, string lead = "", string surplus = "") =>
            string.Concat(
                box.Text(file)
                    .Split('\n')
                    .Skip(1)
                    .Select(row => $"{lead}{string.Join('\t', row.Split(',').Skip(1))}{surplus}\t\r\n")
            );
        static string Table(int code, string values) => $"title\r\n1 2\r\n1990 2004\r\n\r\n1 7\r\n{code}\r\n{values}";

        string surveys =
            $"surveys\n999\nspring\n1990 2004\n1 1 0.2 0.3\n1 7\n{Rows("spring.csv", "1 ")}"
            + $"#autumn\n1990 2004\n1 1 0.5 1\n1 4\n{Rows("autumn.csv", "1 ", " 77")}"
            + "eggs\n1999 2004\n1 1 0 0\n-1 -1\n2 80\n2 -1\n2 96\n2 NA\n2 60\n2 70\n";
        return box.With("eggs.csv", "year,index\n1999,40\n2000,\n2001,48\n2002,\n2003,30\n2004,35\n")
            .With("sam/model.cfg", Config)
            .With("sam/cn.dat", Table(1, Rows("catch.csv")))
            .With("sam/survey.dat", surveys)
            .With("sam/nm.dat", Table(3, "0.2"))
            .With("sam/sw.dat", Table(2, "0.2 0.6 1.2 1.9 2.6 3.3 4.4"))
            .With("sam/mo.dat", Table(2, "0 0.2 0.6 0.9 1 1 1"))
            .With("sam/pf.dat", Table(5, string.Concat(Enumerable.Repeat("0.1\n", 15))))
            .With("sam/pm.dat", Table(3, "0"))
            .With("study.toml", "[state_space.a]\nsam = \"sam\"\n");
    }

    private static string Estimates(Sandbox box, string analysis = "a")
    {
        box.Run();
        return box.Text($"results/{analysis}/estimates.csv");
    }

    [Fact]
    public void AFolderGivesTheSameFitAsItsModelInWords()
    {
        using Sandbox box = Folder();
        string fromFolder = Estimates(box);

        Assert.Equal(12 + 1, box.One("a/models").Number("parameters"));
        Assert.Equal(fromFolder, Estimates(box.With("study.toml", InWords)));
    }

    [Theory]
    [InlineData(false, "sam")]
    [InlineData(true, "sam")]
    [InlineData(true, "sam/*")]
    public void InitRecognisesAndConvertsIt(bool converts, string path)
    {
        using Sandbox box = Folder();
        string fromFolder = Estimates(box);
        File.Delete(box["study.toml"]);

        CommandResult init = Sandbox.Capture(terminal => InitCommand.Execute([path], box.Folder, terminal, converts));
        if (converts)
            Directory.Delete(box["sam"], recursive: true);

        Assert.Contains("the files of a SAM assessment", init.Output);
        Assert.Equal(fromFolder, Estimates(box, "sam"));
    }

    [Fact]
    public void AnOlderFileHasOnePlusGroupFlag()
    {
        using Sandbox box = Folder();
        Assert.Equal(Estimates(box), Estimates(box.Edit("sam/model.cfg", " 1 1 0 0", " 1")));
    }

    [Fact]
    public void AKeyBesideTheFolderChangesItsModel()
    {
        using Sandbox box = Folder()
            .Append("study.toml", "surveys.spring.sd = \"constant\"\nF_correlation = \"none\"\nN_sd = \"constant\"\n");
        box.Run();
        Assert.Equal(13 + 1 - 1 - 1, box.One("a/models").Number("parameters"));
    }

    [Theory]
    [InlineData(
        "model.cfg",
        "$corFlag\n 2",
        "$corFlag\n 3",
        "line 14",
        "$corFlag is 3, which Baranov does not support"
    )]
    [InlineData("model.cfg", "Code\n 0", "Code\n 50", "line 35", "$stockRecruitmentModelCode is 50")]
    [InlineData(
        "model.cfg",
        "\"ID\" \"ID\" \"ID\" \"ID\"",
        "\"ID\" \"US\" \"ID\" \"ID\"",
        "line 33",
        "$obsCorStruct has \"US\""
    )]
    [InlineData("model.cfg", "$fracMixF\n 0", "$fracMixF\n 0.05", "line 45", "$fracMixF has \"0.05\"")]
    [InlineData("model.cfg", "$fracMixF\n 0", "$keyXtraSd\n 1 1990 2 0", "line 45", "$keyXtraSd")]
    [InlineData(
        "model.cfg",
        "$fracMixF",
        "$initState",
        "line 45",
        "$initState is a setting that Baranov does not have"
    )]
    [InlineData("model.cfg", " -1 -1 -1 0\n", " -1 -1 -1 2\n", "line 43", "$keyBiomassTreat is 2 for eggs")]
    [InlineData("model.cfg", " 4 4 4 4 -1 -1 -1", " 4 4 4 4 -1 -1", "line 16", "has 27 values, but needs 28")]
    [InlineData("model.cfg", " 4 4 4 4 -1 -1 -1", " 4 4 4 -1 -1 -1 -1", "line 16", "no key in row 3 at age 4")]
    [InlineData("model.cfg", " 1 1 0 0", " 1 0 0 0", "line 7", "the same for spring as for the catch")]
    [InlineData("nm.dat", "\n3\r", "\n4\r", "line 6", "The format code is 4")]
    [InlineData("nm.dat", "1990 2004", "1989 2004", "line 3", "by position")]
    [InlineData("nm.dat", "0.2", "NA", "line 7", "M at age 1 in 1990 is blank")]
    [InlineData("sw.dat", " 4.4", "", "line 7", "7 values, and not 6")]
    [InlineData("mo.dat", "0.9", "90", "line 7", "out of range")]
    [InlineData("mo.dat", "0.9", "0,9", "line 7", "\"0,9\" is not a number")]
    [InlineData("cn.dat", "1990 2004", "1990 2003", "line 21", "one too many")]
    [InlineData("cn.dat", "1990 2004", "1990 2005", "line 21", "The file ends here")]
    [InlineData("survey.dat", "spring\n1990 2004", "spring\n1989 2004", "line 22", "spring has no row for 2004")]
    [InlineData("survey.dat", "spring\n1990 2004", "spring\n1991 2004", "line 21", "more rows than years")]
    [InlineData("survey.dat", "0.2 0.3", "3 4", "line 5", "shares of the year")]
    public void AFaultIsRefusedWithItsLine(string file, string old, string replacement, string line, string cause)
    {
        using Sandbox box = Folder().Edit($"sam/{file}", old, replacement);
        box.AssertRefused($"{file}, {line}:", cause);
    }

    [Fact]
    public void AMissingFileOrFolderIsNamed()
    {
        using Sandbox box = Folder();
        File.Delete(box["sam/sw.dat"]);
        box.AssertRefused("sw.dat", "was not found");
        box.Edit("study.toml", "\"sam\"", "\"sam/model.cfg\"").AssertRefused("is no folder");
    }
}
