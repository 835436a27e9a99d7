using Baranov.Monitoring;
using Baranov.Studies.Files;
using Baranov.Studies.Settings;

namespace Baranov.Studies.Monitoring.Creel;

/// <summary>Gathers the rows of a creel survey into shifts and strata, for all of its interviews or for some.</summary>
internal sealed class CreelDesign(CreelRow[] rows, Counted[] counted, Func<CreelRow, double> daysIn)
{
    private readonly ILookup<string, CreelRow> _byStratum = rows.ToLookup(row => row.Shift.Stratum);

    public CreelStratum[] Strata() => [.. _byStratum.Select(stratum => StratumOf(stratum.Key, _ => true))];

    /// <summary>A domain's total is estimated as the whole is, with every other interview counted as zero.</summary>
    public CreelDomain[] Domains(string[] columns, Setting by)
    {
        string KeyOf(CreelRow row) => string.Join('\n', columns.Select(column => row.Labels[column]));

        CreelDomain DomainOf(IGrouping<string, CreelRow> own)
        {
            HashSet<int> lines = [.. own.Select(row => row.Line)];
            CreelStratum[] strata =
            [
                .. own.Select(row => row.Shift.Stratum)
                    .Distinct()
                    .Select(name => StratumOf(name, row => lines.Contains(row.Line))),
            ];
            int daysWithin = own.DistinctBy(row => (row.Shift.Stratum, row.Shift.Day)).Count();
            return new CreelDomain(columns, own.Key.Split('\n'), strata)
            {
                CutsAcrossDays = daysWithin < strata.Sum(stratum => stratum.DaysSampled),
            };
        }

        IGrouping<string, CreelRow>[] groups = [.. rows.Where(row => row.Counts.Count > 0).GroupBy(KeyOf)];
        if (groups.Length > InputLimits.CountedGroups)
            throw by.Error(
                $"That makes more than {InputLimits.CountedGroups:N0} groups, which is the limit. Cross fewer columns."
            );

        return Array.ConvertAll(groups, DomainOf);
    }

    private CreelStratum StratumOf(string name, Func<CreelRow, bool> counts)
    {
        CreelShift ShiftOf(IGrouping<ShiftKey, CreelRow> shift)
        {
            double Sum(Counted what) => shift.Where(counts).Sum(row => row.Counts.GetValueOrDefault(what.Name));

            return new CreelShift(shift.Key.Day, shift.First().Probability, Array.ConvertAll(counted, Sum));
        }

        return new CreelStratum(
            name,
            daysIn(_byStratum[name].First()),
            [.. _byStratum[name].GroupBy(row => row.Shift).Select(ShiftOf)]
        );
    }
}
