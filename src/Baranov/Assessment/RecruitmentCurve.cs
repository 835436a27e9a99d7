using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>
/// Expected recruitment from SSB: S / (α + βS) for Beverton and Holt, S · exp(α − βS) for Ricker, and α for a mean.
/// </summary>
internal sealed record RecruitmentCurve(RecruitmentForm Form, Var Alpha, Var Beta)
{
    public static RecruitmentCurve Constant(Var recruits) => new(RecruitmentForm.Mean, recruits, 0);

    /// <summary>The curve that gives R0 at the unfished SSB, φ · R0, and h · R0 at a fifth of it.</summary>
    public static RecruitmentCurve Of(RecruitmentForm form, Var h, Var r0, Var phi)
    {
        if (form == RecruitmentForm.Mean)
            return Constant(r0);
        if (form == RecruitmentForm.BevertonHolt)
            return new(form, phi * (1 - h) / (4 * h), (5 * h - 1) / (4 * h * r0));

        Var compensation = Var.Log(5 * h) / 0.8;
        return new(form, compensation - Var.Log(phi), compensation / (phi * r0));
    }

    public Var Recruits(Var ssb) =>
        Form switch
        {
            RecruitmentForm.BevertonHolt => ssb / (Alpha + Beta * ssb),
            RecruitmentForm.Ricker => ssb * Var.Exp(Alpha - Beta * ssb),
            _ => Alpha,
        };

    /// <summary>The recruitment that renews itself at this SSB per recruit; 0 if the stock would die out.</summary>
    public Var AtEquilibrium(Var perRecruit)
    {
        Var recruits = Form switch
        {
            RecruitmentForm.BevertonHolt => (perRecruit - Alpha) / (Beta * perRecruit),
            RecruitmentForm.Ricker => (Alpha + Var.Log(perRecruit)) / (Beta * perRecruit),
            _ => Alpha,
        };
        return recruits.Value > 0 ? recruits : 0;
    }
}
