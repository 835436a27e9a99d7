using Baranov.Assessment;
using Baranov.Numerics;
using Baranov.Studies.Files;

namespace Baranov.Studies.Assessment.Asap;

/// <summary>A parameter as ASAP is given it. Its guess is also the centre of its prior.</summary>
internal sealed record AsapParameter(double Guess, bool IsFree, double Lambda, double Cv);

/// <summary>One selectivity, with only the parameters of its own form.</summary>
internal sealed record AsapSelectivity(SelectivityForm Form, AsapParameter[] Parameters);

/// <summary>A fleet's kept catch, or its discards.</summary>
internal sealed class AsapRemovals
{
    public double[][] AtAge { get; set; } = [];

    /// <summary>In weight.</summary>
    public double[] Totals { get; set; } = [];

    public double[] Cv { get; set; } = [];

    public double[] SampleSizes { get; set; } = [];

    public double Lambda { get; set; }

    /// <summary>The position of its matrix of weights.</summary>
    public int Weights { get; set; }
}

internal sealed class AsapFleet
{
    public string Name { get; set; } = "";

    public AsapRemovals Kept { get; } = new();

    public AsapRemovals Discarded { get; } = new();

    /// <summary>The position of its selectivity block in each year.</summary>
    public int[] Blocks { get; set; } = [];

    public WholeRange Ages { get; set; }

    public double[][] Released { get; set; } = [];

    public double ReleaseMortality { get; set; }

    public AsapParameter FirstF { get; set; } = null!;

    public AsapParameter Steps { get; set; } = null!;
}

/// <summary>One row of an index's table. Its own year says which of the model's it is compared with.</summary>
internal sealed record AsapIndexRow(int Year, double Value, double Cv, double[] AtAge, double SampleSize);

internal sealed class AsapIndex
{
    public string Name { get; set; } = "";

    public bool IsUsed { get; set; }

    public bool IsInWeight { get; set; }

    public bool AreAgesInWeight { get; set; }

    public bool FitsAges { get; set; }

    /// <summary>The position of its matrix of weights.</summary>
    public int Weights { get; set; }

    public double Month { get; set; }

    /// <summary>The position of the fleet whose selectivity it takes, if any.</summary>
    public int? LinkedFleet { get; set; }

    public WholeRange Ages { get; set; }

    public AsapSelectivity Selectivity { get; set; } = null!;

    public AsapIndexRow[] Rows { get; set; } = [];

    public double Lambda { get; set; }

    public AsapParameter FirstQ { get; set; } = null!;

    public AsapParameter Steps { get; set; } = null!;
}

/// <summary>What an ASAP3 input file holds. Its ages count from 1, and its matrices are by year and age.</summary>
internal sealed class AsapFile
{
    public required Location Where { get; init; }

    public required WholeRange Years { get; init; }

    public required int Ages { get; init; }

    public required AsapFleet[] Fleets { get; init; }

    public required AsapIndex[] Indices { get; init; }

    public AsapSelectivity[] Blocks { get; set; } = [];

    public double[][] M { get; set; } = [];

    public double[][] Maturity { get; set; } = [];

    /// <summary>Whether spawning output is the maturity matrix alone, with no weight.</summary>
    public bool IsMaturityFecundity { get; set; }

    public double ShareBeforeSpawning { get; set; }

    public double[][][] Weights { get; set; } = [];

    public int SpawningWeights { get; set; }

    public int JanuaryWeights { get; set; }

    public WholeRange ReportAges { get; set; }

    public ReportWeighting ReportWeighting { get; set; }

    public bool HasLikelihoodConstants { get; set; }

    public bool HasRecruitmentDeviations { get; set; }

    public double[] RecruitmentCv { get; set; } = [];

    public double RecruitmentLambda { get; set; }

    public double[] FirstNumbers { get; set; } = [];

    /// <summary>The phase, λ and CV of those numbers.</summary>
    public AsapParameter FirstNumbersPenalty { get; set; } = null!;

    public bool AreFirstNumbersAboutEquilibrium { get; set; }

    public AsapParameter Steepness { get; set; } = null!;

    public AsapParameter Scale { get; set; } = null!;

    public bool IsScaleR0 { get; set; }

    public double HighestF { get; set; }

    public bool AsksForProjection { get; set; }

    public bool AsksForMcmc { get; set; }
}
