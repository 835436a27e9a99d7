using Baranov.Inference;
using Baranov.Numerics;
using Baranov.Tagging;

namespace Baranov.Assessment.Tags;

/// <summary>The tag programs of one model, and the terms that they add to its objective.</summary>
internal sealed class TagTerms
{
    private readonly List<SharedInput> _inputs = [];

    public TagTerms(Stock stock, MortalityPlan mortality, AddDatedParameter add) =>
        Programs = Array.ConvertAll(stock.Programs, program => new ProgramPlan(
            program,
            stock,
            mortality,
            _inputs,
            add
        ));

    public ProgramPlan[] Programs { get; }

    public IReadOnlyList<SharedInput> Inputs => _inputs;

    public IEnumerable<ObjectiveTerm> At(Population population, Var[] parameters) =>
        At(parameters, (program, year) => program.FishingIn(population, parameters, year), population.M);

    /// <summary>The same, with F and M from anywhere.</summary>
    public IEnumerable<ObjectiveTerm> At(Var[] parameters, Func<ProgramPlan, int, Var[]> fishing, Var[][] m)
    {
        foreach (ProgramPlan plan in Programs)
            yield return new(TermKind.Tags, plan.Program.Name, plan.Misfit(parameters, year => fishing(plan, year), m));
        foreach (SharedInput shared in _inputs)
            yield return new(TermKind.TagInput, shared.Input.Source, shared.Misfit(parameters));
    }

    /// <summary>
    /// New returns, and new studies behind the inputs. Overdispersion is drawn as 1 / ĉ as many fish, each of which
    /// stands for ĉ.
    /// </summary>
    public TagProgram[] Drawn(Population truth, Var[] parameters, RandomStream random)
    {
        Dictionary<UncertainInput, UncertainInput> inputs = _inputs.ToDictionary(
            shared => shared.Input,
            shared => shared.Drawn(parameters, random)
        );
        Structure Redrawn(Structure structure) =>
            structure.Shape.Input is { } input && inputs.TryGetValue(input, out UncertainInput? drawn)
                ? Structure.Of(drawn)
                : structure;

        PlantedTags Replanted(PlantedTags expected) =>
            new(expected.Tags, random.Binomial((int)expected.Tags, expected.Reported / expected.Tags), expected.Year);

        TagProgram Draw(ProgramPlan plan)
        {
            TagProgram program = plan.Program;
            TagReturns expected = plan.Expected(truth, parameters);
            ReleaseCohort Resampled(ReleaseCohort cohort) =>
                Scaled(
                    Scaled(cohort, Math.Max(1, Math.Round(cohort.Tagged / program.CHat))).Resampled(random),
                    cohort.Tagged
                );

            return program with
            {
                Returns = new TagReturns(expected.Cohorts.Select(Resampled), expected.Planted.Select(Replanted)),
                Model = (RateModel)program.Model.Map(Redrawn),
            };
        }
        return Array.ConvertAll(Programs, Draw);
    }

    private static ReleaseCohort Scaled(ReleaseCohort cohort, double tagged)
    {
        double[] Counts(double[] counts) => Array.ConvertAll(counts, count => count * tagged / cohort.Tagged);
        return new ReleaseCohort(
            cohort.Year,
            tagged,
            Counts(cohort.Harvested),
            cohort.Released is null ? null : Counts(cohort.Released)
        )
        {
            Age = cohort.Age,
            Group = cohort.Group,
            HighReward = cohort.HighReward,
        };
    }
}
