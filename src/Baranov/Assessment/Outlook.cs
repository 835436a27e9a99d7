using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>How a unit of the reported F falls on the ages.</summary>
/// <param name="F">F at age.</param>
/// <param name="Removals">The same in the unit of the catch: times weight, if catches are in weight.</param>
/// <param name="Landings">The F of the fish that are kept, times their weight.</param>
internal sealed record FishingPattern(Var[] F, Var[] Removals, Var[] Landings);

/// <summary>The conditions that reference points and projections assume will last.</summary>
/// <param name="Biology">M, weights and maturity.</param>
/// <param name="Pattern">Selectivity.</param>
/// <param name="MeanRecruitment">That of the past, for reference points at an SPR.</param>
/// <param name="Curve">For those at MSY.</param>
internal sealed record Outlook(Biology Biology, FishingPattern Pattern, Var MeanRecruitment, RecruitmentCurve Curve)
{
    /// <summary>F at age, at a reported F.</summary>
    public Var[] FAtAge(Var f) => Array.ConvertAll(Pattern.F, share => f * share);

    public Var SsbPerRecruit(Var f) => Biology.SsbPerRecruit(FAtAge(f));

    /// <summary>Spawning biomass per recruit, over that with no fishing.</summary>
    public Var Spr(Var f) => SsbPerRecruit(f) / Biology.UnfishedSsbPerRecruit();

    public Var YieldPerRecruit(Var f)
    {
        Var[] atAge = FAtAge(f);
        return f * Biology.Catch(Biology.PerRecruit(atAge), atAge, Pattern.Landings, Range.All);
    }

    /// <summary>The yield that lasts, with recruitment from the curve.</summary>
    public Var SustainedYield(Var f) => Curve.AtEquilibrium(SsbPerRecruit(f)) * YieldPerRecruit(f);
}
