// The model of examples/joint-2009: the 2009 catch-at-age model under the likelihood objective, with M in two periods,
// and three tagging programs whose returns are multinomial, entry by entry (Jiang et al. 2007).
#include <TMB.hpp>
template<class Type> vector<Type> curve(int form, vector<Type> p, int ages, bool flatPlus) {
  vector<Type> s(ages);
  for (int i = 0; i < ages; i++) {
    Type a = (flatPlus && i == ages - 1) ? i : i + 1;
    if (form == 0) s(i) = 1;
    if (form == 1) s(i) = exp(-exp(-p(1) * (a - p(0))));
    if (form == 2) s(i) = pow(a, p(0)) * exp(-p(1) * a);
    if (form == 3) s(i) = exp(p(0) * p(2) * (p(1) - a)) / (1 + exp(p(0) * (p(1) - a)));
    if (form == 4) s(i) = i == 1 ? p(0) : Type(1);
  }
  Type top = s(0);
  for (int i = 1; i < ages; i++) top = CppAD::CondExpGt(s(i), top, s(i), top);
  return s / top;
}
template<class Type> Type objective_function<Type>::operator()() {
  DATA_MATRIX(caa); DATA_IVECTOR(block); DATA_MATRIX(weight); DATA_VECTOR(mature);
  DATA_MATRIX(index); DATA_VECTOR(timing); DATA_IVECTOR(firstAge); DATA_IVECTOR(lastAge); DATA_IVECTOR(form); DATA_MATRIX(sel);
  DATA_SCALAR(catchSd); DATA_SCALAR(indexSd); DATA_IVECTOR(period);
  DATA_VECTOR(tagged); DATA_IVECTOR(releaseYear);   // by cohort
  DATA_MATRIX(harvested); DATA_MATRIX(released);    // cohort by model year
  DATA_IMATRIX(fTagOf); DATA_SCALAR(reporting); DATA_SCALAR(hooking); DATA_SCALAR(cHat);
  PARAMETER_VECTOR(logR); PARAMETER_VECTOR(logF); PARAMETER_MATRIX(fleetSel); PARAMETER_VECTOR(logQ);
  PARAMETER_VECTOR(logM); PARAMETER_VECTOR(logFTag);

  int years = logR.size(), ages = caa.cols(), lead = years - logF.size();
  Type nll = (logR - logR.mean()).square().sum();
  vector<Type> M(years), ssb(logF.size());
  matrix<Type> curves(fleetSel.rows(), ages), F(years, ages), N(years, ages);
  for (int b = 0; b < curves.rows(); b++) curves.row(b) = curve<Type>(1, fleetSel.row(b), ages, true);
  for (int y = 0; y < years; y++) {
    int d = std::max(y - lead, 0), from = std::max(y - 1, 0);
    M(y) = exp(logM(period(y)));
    F.row(y) = curves.row(block(d)) * exp(logF(d));
    N(y, 0) = exp(logR(y));
    for (int a = 1; a < ages; a++) N(y, a) = N(from, a - 1) * exp(-F(from, a - 1) - M(from));
    if (y > 0) N(y, ages - 1) += N(from, ages - 1) * exp(-F(from, ages - 1) - M(from));
  }

  for (int d = 0; d < logF.size(); d++) {
    int y = d + lead;
    vector<Type> f = F.row(y), n = N.row(y), z = f + M(y);
    vector<Type> caught = f / z * (Type(1) - exp(-z)) * n;
    ssb(d) = (n * vector<Type>(weight.row(d)) * mature * exp(Type(-0.33) * M(y) - Type(0.1) * f)).sum();
    Type seen = caa.row(d).sum(), total = caught.sum();
    nll += 0.5 * pow((log(seen + 1e-5) - log(total + 1e-5)) / catchSd, 2);
    for (int a = 0; a < ages; a++) nll -= 374 * caa(d, a) / seen * log(caught(a) / total + 1e-7);
  }

  for (int s = 0; s < logQ.size(); s++) {
    vector<Type> shape = curve<Type>(form(s), sel.row(s), ages, false);
    for (int y = 0; y < years; y++) if (index(y, s) > 0) {
      Type total = 0;
      for (int a = firstAge(s) - 1; a < lastAge(s); a++) total += shape(a) * N(y, a) * exp(-timing(s) * (F(y, a) + M(y)));
      nll += 0.5 * pow((log(index(y, s) + 1e-5) - log(exp(logQ(s)) * total + 1e-5)) / indexSd, 2);
    }
  }

  // Tagged fish are of ages 7 to 13. The assessment's F counts deaths after release, and the harvest does not.
  for (int c = 0; c < tagged.size(); c++) {
    Type atLarge = 1, everSeen = 0;
    for (int y = releaseYear(c); y < years; y++) {
      Type fTag = exp(logFTag(fTagOf(c, y)));
      Type harvest = F.block(y, 6, 1, 7).sum() / 7 - hooking * fTag, z = harvest + fTag + M(y);
      Type reported = atLarge * reporting * (1 - exp(-z)) / z;
      nll -= (harvested(c, y) * log(reported * harvest) + released(c, y) * log(reported * fTag)) / cHat;
      everSeen += reported * (harvest + fTag);
      atLarge *= exp(-z);
    }
    nll -= (tagged(c) - harvested.row(c).sum() - released.row(c).sum()) * log(1 - everSeen) / cHat;
  }
  ADREPORT(ssb);
  return nll;
}
