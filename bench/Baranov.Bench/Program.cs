using System.Diagnostics;
using System.Globalization;
using Baranov.Assessment;
using Baranov.Bench;
using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Reports;
using Baranov.Reports.Output;
using Baranov.Studies;
using Baranov.Studies.Assessment.CatchAtAge;
using Baranov.Studies.Files;
using Baranov.Studies.Results;
using Baranov.Studies.Tagging.Models;
using Baranov.Tagging;
using Baranov.Tagging.Likelihood;

// The in-process timings of bench/run. Each prints seconds and a check value, on one thread.
switch (args)
{
    case ["models", var study]:
        TagSetup setup = ((TagAnalysis)First(study)).Setup;
        Time(() => setup.Models.Sum(entry => FitWithErrors(entry.Model, setup)));
        break;
    case ["catch-at-age", var study]:
        Stock stock = ((AssessmentAnalysis)First(study)).StockWithTags(Work.Serial);
        Time(() => Assess(stock, detail: false));
        break;
    case ["analyse", var study]:
        var assessment = (AssessmentAnalysis)First(study);
        Time(() => assessment.Run(Work.Serial).Fit.Objective);
        break;
    case ["large-assessment", var years, var ages, var surveys]:
        var clock = Stopwatch.StartNew();
        double objective = Assess(Simulated.LargeStock(Whole(years), Whole(ages), Whole(surveys)), detail: true);
        Console.WriteLine($"{clock.Elapsed.TotalSeconds} {objective}");
        break;
    case ["compute", var study, var analysis]:
        Study loaded = Load(study);
        Time(() => GridRows(loaded, analysis));
        break;
    case ["draw", var study, var analysis]:
        StudyResult result = Load(study).Run(Work.Serial, [analysis]);
        Time(() => WriteReport(result));
        break;
    case ["write-records", var folder, var releases]:
        Simulated.WriteRecords(folder, Whole(releases));
        break;
    default:
        Console.Error.WriteLine("Run the benchmarks with bench/run.");
        return 2;
}
return 0;

static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

static Study Load(string path)
{
    var problems = new Problems();
    return Study.Load(path, problems) ?? throw new InvalidOperationException(string.Join('\n', problems.Listed));
}

static IAnalysis First(string path)
{
    Study study = Load(path);
    return study[study.Names[0]];
}

// One model's fit, and the standard error and interval of each of its rates.
static double FitWithErrors(TagModel model, TagSetup setup)
{
    Solution solution = Solution.Find(model, setup.Returns, setup.Options, Work.Serial);
    var fit = new TagFit(solution, setup.Options, cHat: 1, Work.Serial);
    IEnumerable<ReportedQuantity> rates = fit.Reported.Where(reported =>
        reported.Quantity.Name is not ("Z" or "S" or "reporting_rate")
    );
    int found = ModelPlan.Keys(rates, setup.Returns).Count(key => fit.Find(key) is not null);
    return found > 0 ? -fit.LogLikelihood : double.NaN;
}

static double Assess(Stock stock, bool detail)
{
    StockFit fit = StockSearch.Of(stock, Work.Serial).Fit;
    KeyedEstimate[] estimates = fit.Estimates(0.95, detail);
    return estimates[0].Estimate.StandardError > 0 ? fit.Objective : double.NaN;
}

static double GridRows(Study study, string analysis)
{
    ReportSection section = study.Run(Work.Serial, [analysis]).Sections[0];
    return section.Tables.Single(table => table.Name == "grid").Rows.Count();
}

static double WriteReport(StudyResult result)
{
    DirectoryInfo folder = Directory.CreateTempSubdirectory();
    ResultFiles.Write(result, new Staging(folder.FullName), ResultFormats.Report, Work.Serial);
    folder.Delete(recursive: true);
    return result.Sections[0].Exhibits.Count;
}

// The best of repeated runs, as for the peer: at least five, and for at least a second.
static void Time(Func<double> work)
{
    double best = double.MaxValue;
    double value = 0;
    var total = Stopwatch.StartNew();
    for (int run = 0; run < 5 || total.ElapsedMilliseconds < 1000; run++)
    {
        long start = Stopwatch.GetTimestamp();
        value = work();
        best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    Console.WriteLine($"{best} {value}");
}
