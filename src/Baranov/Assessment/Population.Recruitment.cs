using Baranov.Numerics;

namespace Baranov.Assessment;

// Recruitment. Each year has a parameter x. Their mean is ln R0, and what is left of each is that year's deviation, so
// the deviations sum to zero with no constraint. Without a curve, x is simply log recruitment.
internal sealed partial class Population
{
    private Var? _meanOfParameters;

    public RecruitmentCurve Curve =>
        field ??= Stock.Recruitment is { Form: not RecruitmentForm.Mean } model
            ? RecruitmentCurve.Of(model.Form, Steepness, Var.Exp(LogR0), UnfishedSsbPerRecruit())
            : RecruitmentCurve.Constant(Var.Exp(LogR0));

    public Var Steepness => _model.Steepness == StockParameters.Absent ? 1 : _parameters[_model.Steepness];

    /// <summary>The log of unfished recruitment.</summary>
    public Var LogR0
    {
        get
        {
            if (Stock.Recruitment is not { Scale.Known: double known } model)
                return MeanOfRecruitmentParameters;
            return Var.Log(model.IsScaleSsb ? known / UnfishedSsbPerRecruit() : known);
        }
    }

    public Var LogSsb0 => LogR0 + Var.Log(UnfishedSsbPerRecruit());

    public Var MeanOfRecruitmentParameters =>
        _meanOfParameters ??= Var.Sum(_model.LogRecruitment.Select(number => _parameters[number])) / Stock.Years;

    /// <summary>ε = ln(recruitment / its expected value).</summary>
    public Var RecruitmentDeviation(int year) => _parameters[_model.LogRecruitment[year]] - MeanOfRecruitmentParameters;

    public Var ExpectedRecruits(int year) => Curve.Recruits(Curve.Form == RecruitmentForm.Mean ? 0 : Parents(year));

    /// <summary>
    /// The SSB of the year in which a year's recruits were born, or of the first year if that is later. Recruits are
    /// never among their own parents.
    /// </summary>
    public Var Parents(int year)
    {
        int born = Math.Max(0, year - Stock.FirstAge);
        return born < year ? Ssb(born) : BiologyIn(year).Ssb([0, .. N[year][1..]], F[year]);
    }

    /// <summary>The curve is scaled by the last year's biology.</summary>
    private Var UnfishedSsbPerRecruit() => BiologyIn(Stock.Years - 1).UnfishedSsbPerRecruit();

    private Var Recruits(int year) =>
        Stock.Recruitment is null or { Form: RecruitmentForm.Mean, Scale.Known: null }
            ? Var.Exp(_parameters[_model.LogRecruitment[year]])
            : ExpectedRecruits(year) * Var.Exp(RecruitmentDeviation(year));
}
