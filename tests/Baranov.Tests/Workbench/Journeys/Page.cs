using System.Diagnostics;
using Baranov.Tests.Support;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace Baranov.Tests.Workbench.Journeys;

/// <summary>The workbench in Chromium, at a laptop's size. Controls are found by the names that a user meets.</summary>
internal sealed class Page
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public Page(Browser browser, string address)
    {
        Driver = browser.Open(address);
        Driver.Manage().Window.Size = new System.Drawing.Size(1366, 900);
        Find(".frame");
    }

    public ChromeDriver Driver { get; }

    /// <summary>Waits for a check to pass, since the page answers in its own time.</summary>
    public static void Eventually(Action check)
    {
        var waited = Stopwatch.StartNew();
        while (Record.Exception(check) is not null && waited.Elapsed < Patience)
            Thread.Sleep(25);
        if (waited.Elapsed >= Patience)
            check();
    }

    public IWebElement Find(string selector) => Find(By.CssSelector(selector));

    public int Count(string selector) => Driver.FindElements(By.CssSelector(selector)).Count;

    public IWebElement Labelled(string label) => Find($":is(input, select, textarea, button)[aria-label=\"{label}\"]");

    public void Sees(string text, string within = "body") => Eventually(() => Assert.Contains(text, Find(within).Text));

    /// <summary>Clicks the button or link that starts with these words, or that they label.</summary>
    public void Press(string words)
    {
        string named = $"starts-with(normalize-space(), \"{words}\") or @aria-label=\"{words}\"";
        Eventually(() => Driver.FindElement(By.XPath($"(//button[not(@disabled)] | //a)[{named}]")).Click());
        Settle();
    }

    public void Type(string label, string text, bool enters = true)
    {
        IWebElement box = Labelled(label);
        box.SendKeys(Keys.Control + "a");
        box.SendKeys(Keys.Backspace + text + (enters ? Keys.Enter : ""));
        Settle();
    }

    public void Choose(string label, string choice)
    {
        Labelled(label).FindElement(By.XPath($"option[. = \"{choice}\"]")).Click();
        Settle();
    }

    /// <summary>Sends keys to whatever has the focus.</summary>
    public void Key(string keys) => new Actions(Driver).SendKeys(keys).Perform();

    public void Shortcut(string key) =>
        new Actions(Driver).KeyDown(Keys.Control).SendKeys(key).KeyUp(Keys.Control).Perform();

    public void Drag(string slider, int pixels) =>
        new Actions(Driver).DragAndDropToOffset(Labelled(slider), pixels, 0).Perform();

    /// <summary>Drops files on the page, as from a file manager.</summary>
    public void Drop(params string[] paths)
    {
        foreach (string type in new[] { "dragEnter", "dragOver", "drop" })
        {
            var data = new Dictionary<string, object>
            {
                ["items"] = Array.Empty<object>(),
                ["files"] = paths,
                ["dragOperationsMask"] = 1,
            };
            Driver.ExecuteCdpCommand(
                "Input.dispatchDragEvent",
                new()
                {
                    ["type"] = type,
                    ["x"] = 600,
                    ["y"] = 300,
                    ["data"] = data,
                }
            );
        }
    }

    /// <summary>
    /// No script failed, nothing broke the security policy, and axe-core finds no fault of any weight.
    /// </summary>
    public void AssertSound()
    {
        IEnumerable<string> logged = Driver.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message);
        Assert.DoesNotContain(logged, message =>
            !message.Contains("Failed to load resource", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("could not be drawn", Find("main").Text);

        // It comes with "npm ci", which CI runs.
        string axe = Path.Combine(Sandbox.Repository, "node_modules", "axe-core", "axe.min.js");
        if (!File.Exists(axe) && Environment.GetEnvironmentVariable("CI") is null)
            return;

        if (Driver.ExecuteScript("return 'axe' in window") is false)
            Driver.ExecuteCdpCommand("Runtime.evaluate", new() { ["expression"] = File.ReadAllText(axe) });
        const string Audit =
            "return axe.run().then(found => found.violations.map(one => `${one.id}: ${one.nodes[0].html}`).join())";
        Assert.Equal("", Driver.ExecuteScript(Audit));
    }

    private IWebElement Find(By by)
    {
        IWebElement? found = null;
        Eventually(() => found = Driver.FindElement(by));
        return found!;
    }

    private void Settle() => Eventually(() => Assert.DoesNotContain("Saving", Find(".top-bar").Text));
}
