using System.CommandLine;
using System.CommandLine.Parsing;
using Baranov.Reports;
using Baranov.Studies;
using Baranov.Studies.Settings;

namespace Baranov.Cli;

/// <summary>The command line: its commands, arguments and options.</summary>
internal static class Commands
{
    private const int MostThreads = 1024;

    public static int Execute(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Estimates fish mortality and stock status from tag returns, catches and surveys.")
        {
            Open(terminal),
            Run(terminal),
            Check(terminal),
            Init(terminal),
            Example(terminal),
            Schema(terminal),
        };
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var output = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        if (parsed.Errors.Count > 0)
        {
            foreach (ParseError error in parsed.Errors)
                terminal.Refuse(error.Message);
            terminal.Error.WriteLine(
                "The commands are open, run, check, init, example and schema. For help: baranov --help"
            );
            return Exit.BadInput;
        }

        try
        {
            return parsed.Invoke(output);
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped. Any earlier results are unchanged.");
            return Exit.Interrupted;
        }
        catch (Exception error)
        {
            terminal.Refuse(
                error is IOException or UnauthorizedAccessException ? error.Message : Study.OwnFault(error)
            );
            return Exit.Failed;
        }
    }

    private static Argument<string> StudyArgument() =>
        new("STUDY") { Description = "A study file, or an ASAP or IRATE .dat file." };

    /// <summary>
    /// Windows reads the end of "C:\my results\" as an escaped quotation mark, which no name there can hold.
    /// </summary>
    private static string? WithoutStrayQuote(string? folder) =>
        OperatingSystem.IsWindows() ? folder?.TrimEnd('"') : folder;

    private static Command Open(Terminal terminal)
    {
        var folder = new Argument<string?>("FOLDER")
        {
            Description = "The folder of the study or data. Default: this one.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var port = new Option<int>("--port")
        {
            HelpName = "N",
            Description = "The port to use. Default: any that is free.",
        };

        var command = new Command("open", "Work on a study in your browser. Only this computer can reach it.")
        {
            folder,
            noBrowser,
            port,
        };
        command.SetAction(parsed =>
            parsed.GetValue(port) is < 0 or > ushort.MaxValue
                ? terminal.Refuse($"--port must be from 0 to {ushort.MaxValue}.")
                : OpenCommand.Execute(
                    WithoutStrayQuote(parsed.GetValue(folder)) ?? ".",
                    parsed.GetValue(port),
                    !parsed.GetValue(noBrowser),
                    terminal
                )
        );
        return command;
    }

    private static Command Run(Terminal terminal)
    {
        Argument<string> study = StudyArgument();
        var folder = new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = "Where to write the results. Default: a results folder beside the study.",
        };
        var only = new Option<string[]>("--only")
        {
            HelpName = "NAME",
            Description = "Run just this analysis, and leave the others' tables as they are. May be repeated.",
        };
        var threads = new Option<int?>("--threads")
        {
            HelpName = "N",
            Description = "How many cores to use. Default: all. The results are the same.",
        };
        var noReport = new Option<bool>("--no-report") { Description = "Write the CSV tables only." };
        var word = new Option<bool>("--word") { Description = "Also write the report for Word, as report.docx." };
        var json = new Option<bool>("--json")
        {
            Description = "Print the findings, warnings or errors as JSON, for another program.",
        };
        var open = new Option<bool>("--open") { Description = "Open the report when it is written." };
        var command = new Command("run", "Fit a study, and write its tables, workbook and report.")
        {
            study,
            folder,
            only,
            threads,
            noReport,
            word,
            json,
            open,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(threads) is < 1 or > MostThreads)
                return terminal.Refuse($"--threads must be from 1 to {MostThreads}.");

            ResultFormats formats = parsed.GetValue(noReport) ? ResultFormats.None : ResultFormats.Report;
            if (parsed.GetValue(word))
                formats |= ResultFormats.Word;

            var request = new RunRequest(
                Study: parsed.GetRequiredValue(study),
                Folder: WithoutStrayQuote(parsed.GetValue(folder)),
                Only: parsed.GetValue(only) is { Length: > 0 } names ? names : null,
                Threads: parsed.GetValue(threads) ?? Environment.ProcessorCount,
                formats
            )
            {
                Open = parsed.GetValue(open),
                AsJson = parsed.GetValue(json),
            };
            return new RunCommand(request, terminal).Execute();
        });
        return command;
    }

    private static Command Check(Terminal terminal)
    {
        Argument<string> path = StudyArgument();
        var command = new Command(
            "check",
            "Read and validate a study and its data, and list every error. Fits nothing."
        )
        {
            path,
        };
        command.SetAction(parsed => CheckCommand.Execute(parsed.GetRequiredValue(path), terminal));
        return command;
    }

    private static Command Init(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description =
                "Data files: tables, workbooks, ASAP, IRATE and MARK files, or a SAM folder. * and ? are wildcards.",
            Arity = ArgumentArity.OneOrMore,
        };
        var convert = new Option<bool>("--convert")
        {
            Description = "Write an ASAP file or a SAM folder out as keys and plain tables that give the same fit.",
        };
        var command = new Command(
            "init",
            "Write a commented study file for these data files, in this folder. Overwrites nothing."
        )
        {
            files,
            convert,
        };
        command.SetAction(parsed =>
            InitCommand.Execute(parsed.GetRequiredValue(files), folder: "", terminal, parsed.GetValue(convert))
        );
        return command;
    }

    private static Command Example(Terminal terminal)
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The example to copy.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("example", "List the bundled examples, or copy one into a folder here.") { name };
        command.SetAction(parsed =>
            parsed.GetValue(name) is { } chosen ? Examples.Copy(chosen, parent: "", terminal) : Examples.List(terminal)
        );
        return command;
    }

    private static Command Schema(Terminal terminal)
    {
        var command = new Command("schema", "Print the JSON Schema of study files, for editors.");
        command.SetAction(_ => terminal.Output.Write(StudySchema.Json()));
        return command;
    }
}
