using Baranov.Numerics;

namespace Baranov.Assessment;

internal enum SelectivityForm
{
    Flat,
    Gompertz,
    Logistic,
    DoubleLogistic,
    ExponentialLogistic,
    Gamma,
    Age,
}

/// <summary>
/// What the plus group's selectivity is: the curve's value, the previous age's, or a parameter of its own.
/// </summary>
internal enum PlusGroup
{
    Curve,
    PreviousAge,
    Own,
}

/// <summary>How a fleet or survey selects ages.</summary>
/// <param name="Forms">One form for all periods, or one for each.</param>
/// <param name="Periods">The years in which a new period starts.</param>
internal sealed record SelectivityModel(SelectivityForm[] Forms, int[] Periods)
{
    // A longer step can land on a plateau, where a limb lies outside the ages or between two of them.
    private const double LongestAgeStep = 3;
    private const double LongestSlopeStep = 2;

    public static SelectivityModel Flat { get; } = new([SelectivityForm.Flat], []);

    /// <summary>
    /// Known values of alpha, beta, gamma and delta, or of an age by its number. The rest are estimated.
    /// </summary>
    public IReadOnlyDictionary<string, double> Known { get; init; } = new Dictionary<string, double>();

    /// <summary>Starts, ranges and priors of those that are estimated, by the same names.</summary>
    public IReadOnlyDictionary<string, Belief> Beliefs { get; init; } = new Dictionary<string, Belief>();

    /// <summary>The name of a curve that any fleet or survey may use.</summary>
    public string? Name { get; init; }

    /// <summary>In place of forms of its own: one of those named curves for each period.</summary>
    public SelectivityModel[] Shared { get; init; } = [];

    /// <summary>If false, values by age are used as they are, and none need be 1.</summary>
    public bool IsScaled { get; init; } = true;

    /// <summary>For selectivity by age, the age from which it is 1.</summary>
    public int? FullAge { get; init; }

    public PlusGroup PlusGroup { get; init; }

    public int PeriodOf(int year) => Periods.Count(start => start <= year);

    /// <summary>The names of a form's parameters.</summary>
    public static string[] ParametersOf(SelectivityForm form) =>
        form switch
        {
            SelectivityForm.Flat or SelectivityForm.Age => [],
            SelectivityForm.DoubleLogistic => ["alpha", "beta", "gamma", "delta"],
            SelectivityForm.ExponentialLogistic => ["alpha", "beta", "gamma"],
            _ => ["alpha", "beta"],
        };

    /// <summary>The logarithm of a curve at an age, before it is scaled to a maximum of 1.</summary>
    public static Var LogCurve(SelectivityForm form, Var[] parameters, double age)
    {
        if (form == SelectivityForm.Flat)
            return 0;

        Var alpha = parameters[0];
        Var beta = parameters[1];
        Var gamma = parameters.Length > 2 ? parameters[2] : 0;
        Var delta = parameters.Length > 3 ? parameters[3] : 0;
        return form switch
        {
            // exp(−exp(−β(a − α)))
            SelectivityForm.Gompertz => -Var.Exp(beta * (alpha - age)),
            // 1 / (1 + exp(−β(a − α)))
            SelectivityForm.Logistic => -Var.Softplus(beta * (alpha - age)),
            // the same, times a falling limb 1 / (1 + exp(δ(a − γ)))
            SelectivityForm.DoubleLogistic => -Var.Softplus(beta * (alpha - age)) - Var.Softplus(delta * (age - gamma)),
            // exp(αγ(β − a)) / (1 + exp(α(β − a)))
            SelectivityForm.ExponentialLogistic => gamma * alpha * (beta - age) - Var.Softplus(alpha * (beta - age)),
            // a^α · exp(−βa); age 0 counts as half a year
            SelectivityForm.Gamma => Math.Log(Math.Max(age, 0.5)) * alpha - age * beta,
            _ => 0,
        };
    }

    /// <summary>
    /// The range and starting value of each of a form's parameters, given the age that is caught most.
    /// </summary>
    public static CurveStart[] Starts(SelectivityForm form, int firstAge, int lastAge, int modalAge)
    {
        CurveStart Age(double start) =>
            new(new Bounds(firstAge - 5, 2 * lastAge + 5) { LongestStep = LongestAgeStep }, start);
        static CurveStart Slope(double start) => new(new Bounds(0.01, 10) { LongestStep = LongestSlopeStep }, start);

        return form switch
        {
            SelectivityForm.Gompertz => [Age(modalAge - 1), Slope(0.8)],
            SelectivityForm.Logistic => [Age(modalAge - 0.5), Slope(1.3)],
            SelectivityForm.DoubleLogistic =>
            [
                Age(modalAge - 0.5),
                Slope(1.3),
                Age((modalAge + 3 * lastAge) / 4.0),
                Slope(0.5),
            ],
            SelectivityForm.ExponentialLogistic =>
            [
                new(new Bounds(-15, -0.01) { LongestStep = LongestSlopeStep }, -1.5),
                Age(modalAge - 0.5),
                new(new Bounds(0, 1), 0.93),
            ],
            SelectivityForm.Gamma => [new(new Bounds(0, 50), 2), new(new Bounds(0, 20), 2.0 / (modalAge + 1))],
            _ => [],
        };
    }

    /// <summary>
    /// A form's parameters for a spread of shapes: limbs that are gentle or steep, at young, middle and old ages.
    /// </summary>
    public static IEnumerable<double[]> Shapes(SelectivityForm form, int firstAge, int lastAge)
    {
        double[] Ages(params double[] shares) =>
            Array.ConvertAll(shares, share => firstAge + share * (lastAge - firstAge));

        return form switch
        {
            SelectivityForm.Gompertz or SelectivityForm.Logistic => Ages(0.02, 0.3, 0.6)
                .Zip([2.0, 4, 1], (age, slope) => new[] { age, slope }),
            SelectivityForm.ExponentialLogistic => from age in Ages(0.05, 0.25, 0.55, 0.9)
            from steepness in new[] { -1.0, -5 }
            from share in new[] { 0.15, 0.9 }
            select new[] { steepness, age, share },
            SelectivityForm.DoubleLogistic => from rise in Ages(0.05, 0.25, 0.55, 0.95)
            from fall in Ages(0.1, 0.5, 0.95)
            from slopes in new[] { (Rise: 1.5, Fall: 0.4), (Rise: 0.4, Fall: 2), (Rise: 3, Fall: 2.7) }
            select new[] { rise, slopes.Rise, fall, slopes.Fall },

            // The log of the gamma curve is linear in its parameters, so it has one best shape.
            _ => [],
        };
    }
}

/// <summary>The range of one of a curve's parameters, and where a search begins.</summary>
internal readonly record struct CurveStart(Bounds Bounds, double Value);
