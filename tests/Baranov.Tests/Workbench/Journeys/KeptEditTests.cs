using Baranov.Studies;
using Baranov.Tests.Support;
using OpenQA.Selenium;

namespace Baranov.Tests.Workbench.Journeys;

/// <summary>Nothing that is typed, in the page or outside it, is lost or taken for anything but text.</summary>
public sealed class KeptEditTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public void AnEditorsChangeAppearsAndUndoTakesBackOnlyThePagesOwn()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        var page = new Page(browser, bench.Address);

        bench.Box.Append("study.toml", "M = 0.2  # from the ageing study\n");
        page.Sees("from the ageing study");
        page.Type("M", "0.3");
        Assert.EndsWith("M = 0.3  # from the ageing study\n", bench.Box.Text("study.toml"));
        page.Shortcut("z");

        Page.Eventually(() => Assert.Equal("0.2", page.Labelled("M").GetDomProperty("value")));
        Page.Eventually(() => Assert.Equal(2, page.Count(".top-bar button:enabled")));
        Assert.EndsWith("M = 0.2  # from the ageing study\n", bench.Box.Text("study.toml"));
    }

    [Fact]
    public void AValueThatChangesElsewhereDuringTypingIsNotOverwrittenUnasked()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        var page = new Page(browser, bench.Address);

        page.Type("Reporting rate", "0.7", enters: false);
        bench.Box.Edit("study.toml", "0.5", "0.6  # theirs");
        page.Sees("theirs");
        page.Key(Keys.Enter);

        page.Sees("changed elsewhere while you typed");
        Assert.Contains("0.6", bench.Box.Text("study.toml"));
        page.Press("Use what I typed");
        Assert.Contains("0.7  # theirs", bench.Box.Text("study.toml"));
    }

    [Fact]
    public void LeavingThePageSavesWhatWasBeingTyped()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        var page = new Page(browser, bench.Address);

        page.Type("Reporting rate", "0.35", enters: false);
        page.Driver.Navigate().GoToUrl("about:blank");

        Page.Eventually(() => Assert.Contains("reporting_rate = 0.35", bench.Box.Text("study.toml")));
    }

    [Fact]
    public void TheTextSavesItselfAndKeepsBothSidesOfAConflict()
    {
        using var bench = new OpenWorkbench(Sandbox.WithTags());
        var page = new Page(browser, bench.Address);
        page.Press("Study file");

        page.Labelled("Text of study.toml").SendKeys("M = ");
        page.Sees("cannot open until");
        page.AssertSound();

        // A read-only file holds the next typing back, so that the other change is sure to come first.
        File.SetAttributes(bench.Box["study.toml"], FileAttributes.ReadOnly);
        page.Key("0.11");
        page.Sees("read-only");
        File.SetAttributes(bench.Box["study.toml"], FileAttributes.Normal);
        bench.Box.Append("study.toml", "0.22\n");
        page.Sees("changed elsewhere while you typed");
        page.Driver.Navigate().Refresh();

        Assert.EndsWith("M = 0.11", page.Labelled("Text of study.toml").GetDomProperty("value"));
        Assert.EndsWith("M = 0.22\n", bench.Box.Text("study.toml"));
        page.Press("Replace the file");
        Page.Eventually(() => Assert.EndsWith("M = 0.11", bench.Box.Text("study.toml")));
    }

    [Fact]
    public void MarkupInAStudyOrItsDataIsShownAsText()
    {
        const string Markup = "<img src=x onerror=alert(1)><b>";
        Sandbox box = Sandbox.WithTags($"title = '{Markup}'  # {Markup}\nmodels.'{Markup}' = {{}}\n");
        using var bench = new OpenWorkbench(box.With("r.csv", Sandbox.Released.Replace("2003\n", $"2003,{Markup}\n")));
        var page = new Page(browser, bench.Address);

        foreach (string step in new[] { "Analyses", "Data", "r.csv", "Run", "Explore" })
        {
            page.Press(step);
            page.Sees(Markup, within: "main");
            Assert.Equal(0, page.Count("b, img[src=x]"));
        }

        page.AssertSound();
    }

    [Fact]
    public void EveryKindHasAFormWithEachOfItsKeysAndItsHelp()
    {
        using var bench = new OpenWorkbench(
            Sandbox.WithStudy(string.Concat(Kinds.All.Select(kind => $"[{kind.Name}.{kind.Name}]\n")))
        );
        var page = new Page(browser, bench.Address);

        foreach (AnalysisKind kind in Kinds.All)
        {
            page.Find($"a[href='#analysis/{kind.Name}']:not(.step, .error)").Click();
            page.Sees(kind.Title, within: "h1");
            if (page.Count("main > .more") > 0)
                page.Find("main > .more button").Click();

            Page.Eventually(() =>
                Assert.Equal(kind.Shape.Keys.Length, page.Count("main > .field > .help:not(:empty)"))
            );
        }

        page.Press("Whole study");
        page.AssertSound();
    }

    [Fact]
    public void ThePageSaysWhenBaranovHasStopped()
    {
        Page page;
        using (var bench = new OpenWorkbench(Sandbox.WithTags()))
            page = new Page(browser, bench.Address);

        page.Sees("Baranov does not answer");
    }
}
