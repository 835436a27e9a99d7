// ASAP3's objective as the Georges Bank haddock file uses it: one fleet, selectivity by age, indices in numbers with
// ages, constant expected recruitment, and no priors or likelihood constants.
#include <TMB.hpp>

template<class Type> Type lognormal(Type residual, Type cv) {
  Type variance = log(1 + cv * cv);
  return 0.5 * log(variance) + residual * residual / (2 * variance);
}

template<class Type> Type multinomial(vector<Type> observed, vector<Type> predicted) {
  Type sum = 0, total = predicted.sum();
  for (int a = 0; a < observed.size(); a++)
    if (observed(a) > 0) sum -= observed(a) * log(predicted(a) / total);
  return sum;
}

template<class Type> Type objective_function<Type>::operator()() {
  DATA_MATRIX(M); DATA_MATRIX(fecundity); DATA_SCALAR(beforeSpawning); DATA_IVECTOR(reportAges);
  DATA_IVECTOR(block); DATA_MATRIX(catchWeight); DATA_VECTOR(catchTotal); DATA_VECTOR(catchCv);
  DATA_MATRIX(catchAged);  // sample size times share
  DATA_MATRIX(index); DATA_MATRIX(indexCv); DATA_VECTOR(timing); DATA_MATRIX(counted);
  DATA_ARRAY(indexAged);   // by year, age and index
  DATA_VECTOR(recruitmentCv);
  PARAMETER_VECTOR(logR); PARAMETER_VECTOR(logFirstN); PARAMETER_VECTOR(logF); PARAMETER_VECTOR(logQ);
  PARAMETER_MATRIX(fleetSelectivity); PARAMETER_MATRIX(indexSelectivity);

  int years = M.rows(), ages = M.cols();
  Type nll = 0, meanLogR = logR.sum() / years;
  vector<Type> n(ages), ssb(years), fReport(years);
  n.tail(ages - 1) = exp(logFirstN);
  for (int y = 0; y < years; y++) {
    n(0) = exp(logR(y));
    nll += lognormal(logR(y) - meanLogR, recruitmentCv(y));

    vector<Type> f = exp(logF(y)) * vector<Type>(fleetSelectivity.row(block(y)));
    vector<Type> z = f + vector<Type>(M.row(y));
    vector<Type> survival = exp(-z);
    vector<Type> caught = f / z * (Type(1) - survival) * n;
    Type weight = (caught * vector<Type>(catchWeight.row(y))).sum();
    nll += lognormal(log(catchTotal(y) + 1e-5) - log(weight + 1e-5), catchCv(y));
    nll += multinomial(vector<Type>(catchAged.row(y)), caught);

    for (int i = 0; i < index.cols(); i++) {
      if (!(index(y, i) > 0)) continue;
      vector<Type> seen = vector<Type>(counted.row(i)) * vector<Type>(indexSelectivity.row(i)) * n * exp(-timing(i) * z);
      vector<Type> aged(ages);
      for (int a = 0; a < ages; a++) aged(a) = indexAged(y, a, i);
      nll += lognormal(log(index(y, i)) - logQ(i) - log(seen.sum()), indexCv(y, i)) + multinomial(aged, seen);
    }

    ssb(y) = (n * vector<Type>(fecundity.row(y)) * exp(-beforeSpawning * z)).sum();
    fReport(y) = f.segment(reportAges(0) - 1, reportAges(1) - reportAges(0) + 1).sum() / (reportAges(1) - reportAges(0) + 1);
    vector<Type> survivors = n * survival;
    n.tail(ages - 1) = survivors.head(ages - 1);
    n(ages - 1) += survivors(ages - 1);
  }
  ADREPORT(ssb); ADREPORT(fReport);
  return nll;
}
