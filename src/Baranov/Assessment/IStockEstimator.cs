using Baranov.Inference;
using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>A fitted model of a stock, as reference points need it.</summary>
internal interface IStockEstimator
{
    /// <summary>The parameters as estimated.</summary>
    double[] Point { get; }

    int LastYear { get; }

    Outlook OutlookAt(Var[] parameters);

    /// <summary>F_report or SSB in a year.</summary>
    Var ValueAt(Var[] parameters, Quantity quantity, int year);

    /// <summary>Any functions of the parameters, with their errors by the delta method.</summary>
    KeyedEstimate[] Estimates(Func<Var[], KeyedValue[]> valuesAt, double level);
}
