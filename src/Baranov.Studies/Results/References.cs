namespace Baranov.Studies.Results;

/// <summary>The works that reports cite.</summary>
internal static class References
{
    public const string Asmfc2009 =
        "ASMFC (Atlantic States Marine Fisheries Commission). 2009. "
        + "2009 stock assessment report for Atlantic striped bass.";

    public const string BettoliMiranda2001 =
        "Bettoli, P. W. and L. E. Miranda. 2001. Cautionary note about estimating mean length "
        + "at age with subsampled data. North American Journal of Fisheries Management 21:425–428.";

    public const string Brownie1985 =
        "Brownie, C., D. R. Anderson, K. P. Burnham and D. S. Robson. 1985. Statistical inference from band "
        + "recovery data: a handbook, 2nd edition. U.S. Fish and Wildlife Service Resource Publication 156.";

    public const string BurnhamAnderson2002 =
        "Burnham, K. P. and D. R. Anderson. 2002. Model selection and multimodel inference, 2nd edition. Springer.";

    public const string Francis2011 =
        "Francis, R. I. C. C. 2011. Data weighting in statistical fisheries stock assessment models. "
        + "Canadian Journal of Fisheries and Aquatic Sciences 68:1124–1138.";

    public const string Francis2014 =
        "Francis, R. I. C. C. 2014. Replacing the multinomial in stock assessment models: a first step. "
        + "Fisheries Research 151:70–84.";

    public const string Hoenig1998 =
        "Hoenig, J. M., N. J. Barrowman, W. S. Hearn and K. H. Pollock. 1998. Multiyear tagging studies "
        + "incorporating fishing effort data. Canadian Journal of Fisheries and Aquatic Sciences 55:1466–1476.";

    public const string James1991 =
        "James, I. R. 1991. Estimation of von Bertalanffy growth curve parameters from recapture data. "
        + "Biometrics 47:1519–1530.";

    public const string Jiang2007Ages =
        "Jiang, H., K. H. Pollock, C. Brownie, J. E. Hightower, J. M. Hoenig and W. S. Hearn. 2007a. "
        + "Age-dependent tag return models for estimating fishing mortality, natural mortality, and selectivity. "
        + "Journal of Agricultural, Biological, and Environmental Statistics 12:177–194.";

    public const string Jiang2007Release =
        "Jiang, H., K. H. Pollock, C. Brownie, J. M. Hoenig, R. J. Latour, B. K. Wells and J. "
        + "E. Hightower. 2007b. Tag return models allowing for harvest and catch and release. "
        + "North American Journal of Fisheries Management 27:387–396.";

    public const string McAllisterIanelli1997 =
        "McAllister, M. K. and J. N. Ianelli. 1997. "
        + "Bayesian stock assessment using catch-age data and the sampling-importance resampling algorithm. "
        + "Canadian Journal of Fisheries and Aquatic Sciences 54:284–300.";

    public const string Mohn1999 =
        "Mohn, R. 1999. The retrospective problem in sequential population analysis. "
        + "ICES Journal of Marine Science 56:473–488.";

    public const string Nelson2015 =
        "Nelson, G. A., J. Boardman and P. Caruso. 2015. Massachusetts striped bass tagging "
        + "programs 1991–2014. Massachusetts Division of Marine Fisheries Technical Report TR-61.";

    public const string Pennington2002 =
        "Pennington, M., L.-M. Burmeister and V. Hjellvik. 2002. Assessing the precision of frequency "
        + "distributions estimated from trawl-survey samples. Fishery Bulletin 100:74–80.";

    public const string Pollock1994 =
        "Pollock, K. H., C. M. Jones and T. L. Brown. 1994. Angler survey methods and their "
        + "applications in fisheries management. American Fisheries Society Special Publication 25.";

    public const string Smith2012 =
        "Smith, M. W., A. Y. Then, C. Wor, G. Ralph, K. H. Pollock and J. M. Hoenig. 2012. "
        + "Recommendations for catch-curve analysis. North American Journal of Fisheries Management 32:956–967.";

    public const string RachelsRicks2015 =
        "Rachels, K. T. and B. R. Ricks. 2015. "
        + "Neuse River striped bass monitoring programs, population dynamics, and recovery strategies. "
        + "North Carolina Wildlife Resources Commission, Federal Aid in Sport Fish Restoration project F-108.";

    public const string LegaultRestrepo1999 =
        "Legault, C. M. and V. R. Restrepo. 1999. A flexible forward age-structured assessment program. "
        + "ICCAT Collective Volume of Scientific Papers 49(2):246–253.";

    public const string Thorson2017 =
        "Thorson, J. T., K. F. Johnson, R. D. Methot and I. G. Taylor. 2017. Model-based estimates of effective sample "
        + "size in stock assessment models using the Dirichlet-multinomial distribution. Fisheries Research 192:84–93.";

    public const string NielsenBerg2014 =
        "Nielsen, A. and C. W. Berg. 2014. Estimation of time-varying selectivity in stock assessments using "
        + "state-space models. Fisheries Research 158:96–101.";

    public const string BergNielsen2016 =
        "Berg, C. W. and A. Nielsen. 2016. Accounting for correlated observations in an age-based state-space stock "
        + "assessment model. ICES Journal of Marine Science 73:1788–1797.";

    public const string Thygesen2017 =
        "Thygesen, U. H., C. M. Albertsen, C. W. Berg, K. Kristensen and A. "
        + "Nielsen. 2017. Validation of ecological state "
        + "space models using the Laplace approximation. Environmental and Ecological Statistics 24:317–339.";
}
