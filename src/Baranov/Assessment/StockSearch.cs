using Baranov.Numerics;

namespace Baranov.Assessment;

/// <summary>What led to a lower minimum, after the search itself had ended.</summary>
internal enum Lead
{
    Restart,
    Peel,
    Profile,
}

/// <summary>How much lower the objective became.</summary>
internal sealed record LateGain(Lead By, double Gain);

/// <summary>
/// Finds the lowest minimum of a catch-at-age model. Nearly all of its local minima differ in the shape of one
/// selectivity curve, so each curve is searched apart, and the whole model is refitted from the shapes that promise
/// well.
/// Its steps come in a fixed order, so the threads do not matter.
/// </summary>
internal sealed class StockSearch
{
    // With the stock free to adjust, a fleet's other shape can do a little better than it promises.
    private const double Promising = 0.5;

    // The fully selected F of the starts, summed over fleets.
    private const double UsualF = 0.2;
    private const double LowF = 0.04;
    private static readonly double[] HighFs = [0.5, 1];
    private const int MostScatteredStarts = 6;
    private const int MostAttempts = 5;

    private readonly Work _work;
    private readonly StockDescent _descent;
    private readonly List<OtherShape> _tried = [];
    private readonly List<StockMinimum> _found = [];
    private StockMinimum _best;
    private int _otherStarts;

    private StockSearch(StockParameters model, double[] start, Work work)
    {
        Model = model;
        _work = work;
        _descent = new StockDescent(model, work);
        _best = _descent.From(start);
        _found.Add(_best);
    }

    public StockParameters Model { get; }

    /// <summary>The fit at the lowest minimum so far.</summary>
    public StockFit Fit { get; private set; } = null!;

    /// <summary>Whether the lowest minimum is not the one that the first start led to.</summary>
    public bool LeftFirstMinimum => !ReferenceEquals(_best, _found[0]);

    public List<LateGain> LateGains { get; } = [];

    /// <summary>Where each descent ended.</summary>
    public IReadOnlyList<StockMinimum> Found => _found;

    /// <summary>Searches from values that the data suggest.</summary>
    public static StockSearch Of(Stock stock, Work work)
    {
        var model = new StockParameters(stock);
        var search = new StockSearch(model, StockStart.Best(model, UsualF), work);

        // A fleet that may miss the old fish may be fishing a far larger stock.
        if (model.HasDomedFleet)
            search.Descend(StockStart.Of(model, LowF));

        search.Finish();
        return search;
    }

    /// <summary>
    /// Searches from a fit to similar data; and if that fails, from some other minima of that fit's model.
    /// </summary>
    public static StockSearch Near(StockFit nearby, Stock stock, Work work, params IEnumerable<StockMinimum> others)
    {
        var model = new StockParameters(stock);
        double[] usual = StockStart.Of(model, UsualF);
        var search = new StockSearch(model, model.Borrow(nearby.Model, nearby.Fit.Point, usual), work);

        IEnumerable<double[]> fallbacks = others
            .Take(MostAttempts)
            .Select(other => model.Borrow(nearby.Model, other.Point, usual))
            .Append(usual);
        foreach (double[] start in fallbacks.TakeWhile(_ => !search._best.IsUsable))
            search.Descend(start);

        search.Finish();
        return search;
    }

    /// <summary>The search of a retrospective peel. If its stock grows without limit, a smaller one may not.</summary>
    public StockSearch Through(int lastYear, Work work) =>
        Near(
            Fit,
            Model.Stock.Through(lastYear),
            work,
            _found.Where(found => found.IsUsable).OrderBy(found => found.LastSsb)
        );

    /// <summary>A minimum that was found roughly, followed to its end.</summary>
    public StockMinimum Settle(StockMinimum rough) => _descent.From(rough.Point, tolerance: 1e-8);

    /// <summary>A start far from any fit.</summary>
    public double[] Scattered(RandomStream random) =>
        StockStart.Scattered(Model, StockStart.Best(Model, UsualF), random);

    /// <summary>Descends from a point that something else came upon. True if that ends lower.</summary>
    public bool Follow(double[] start, Lead lead) => Consider(_descent.From(start), lead);

    /// <summary>The same, for a descent that has been made.</summary>
    public bool Consider(StockMinimum found, Lead lead)
    {
        StockMinimum before = _best;
        if (!Keep(found))
            return false;

        Finish();
        if (!_best.Beats(before))
            return false;

        if (before.IsUsable)
            LateGains.Add(new LateGain(lead, before.Objective - _best.Objective));
        return true;
    }

    private static double[] With(double[] point, params OtherShape[] shapes)
    {
        double[] changed = [.. point];
        foreach (OtherShape shape in shapes)
        {
            foreach ((int parameter, double value) in shape.Block.Parameters.Zip(shape.Values))
                changed[parameter] = value;
        }

        return changed;
    }

    private bool Descend(double[] start) => Keep(_descent.From(start));

    private bool Keep(StockMinimum found)
    {
        _found.Add(found);
        if (!found.Beats(_best))
            return false;

        _best = found;

        return true;
    }

    /// <summary>
    /// Betters the best minimum as far as it can, and settles it. One that was only roughly found may turn out to be
    /// none, and the next best then takes its place.
    /// </summary>
    private void Finish()
    {
        Recover();
        for (int attempt = 1; ; attempt++)
        {
            Reshape(mayCombine: attempt == 1);
            Fit = new StockFit(Model, _best, _work.Cancellation);
            StockMinimum settled = Fit.Minimum with { IsSettled = Fit.Converged };
            bool wasUsable = _best.IsUsable;
            bool wentOn = settled.Objective < _best.Objective - Promising;
            _best = _found[_found.IndexOf(_best)] = settled;
            if (!wasUsable || attempt == MostAttempts || (settled.IsUsable && !wentOn))
                return;

            _best = _found.MinBy(found => (!found.IsUsable, found.Objective))!;
            Recover();
        }
    }

    /// <summary>While no start has led to a usable minimum, tries others.</summary>
    private void Recover()
    {
        int most = HighFs.Length + MostScatteredStarts;
        for (; !_best.IsUsable && _otherStarts < most; _otherStarts++)
        {
            Descend(
                _otherStarts < HighFs.Length
                    ? StockStart.Of(Model, HighFs[_otherStarts])
                    : Scattered(new RandomStream(0, _otherStarts))
            );
            _work.Progress?.Invoke("other starts", _otherStarts + 1, most);
        }
    }

    /// <summary>Tries other shapes of the selectivity curves, until none lowers the objective.</summary>
    private void Reshape(bool mayCombine)
    {
        bool improved = _best.IsUsable;
        while (improved)
        {
            OtherShape[] shapes = [.. ShapeSearch.OfEveryCurve(Model, _best.Point, _work).Where(IsWorthTrying)];
            OtherShape[] gains =
            [
                .. shapes.Where(shape => shape.Rise < -StockMinimum.Negligible).DistinctBy(shape => shape.Block),
            ];
            improved = (mayCombine && gains.Length > 1 && Descend(With(_best.Point, gains))) || TryEach(shapes);
        }
    }

    /// <summary>A shape that was tried before is tried again only if it now promises clearly more.</summary>
    private bool IsWorthTrying(OtherShape shape) =>
        shape.Rise < (shape.IsOfFleet ? Promising : 0)
        && !_tried.Exists(tried => tried.IsLike(shape) && shape.Rise > tried.Rise - Promising / 2);

    private bool TryEach(OtherShape[] shapes)
    {
        bool improved = false;
        foreach ((int index, OtherShape shape) in shapes.Index())
        {
            _tried.Add(shape);
            improved |= Descend(With(_best.Point, shape));
            _work.Progress?.Invoke("other selectivities", index + 1, shapes.Length);
        }

        return improved;
    }
}
