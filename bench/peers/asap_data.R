# Reads an ASAP file of one fleet, with selectivity by age, into the data, starts and map of asap.cpp.
read_asap <- function(path) {
  numbers <- suppressWarnings(as.numeric(scan(path, "", comment.char = "#", quiet = TRUE)))
  position <- 0
  take <- function(count) {
    position <<- position + count
    numbers[position - count + seq_len(count)]
  }
  rows <- function(count, width) matrix(take(count * width), count, byrow = TRUE)
  several <- function(count, read) lapply(seq_len(count), function(i) read())

  sizes <- take(6)
  years <- sizes[1]
  ages <- sizes[3]
  surveys <- sizes[6]
  stopifnot(sizes[4] == 1)
  by_age <- function() rows(years, ages)
  selectivity <- function() rows(ages + 6, 4)[seq_len(ages), ]

  natural <- by_age()
  spawning <- take(2)
  maturity <- by_age()
  weights <- several(take(1), by_age)
  which_weights <- take(6)
  block <- take(years)
  stopifnot(take(sizes[5]) == 1)
  fleet_tables <- several(sizes[5], selectivity)
  report_ages <- take(7)[3:4]
  caught <- rows(years, ages + 1)
  take(years * (2 * ages + 1))
  settings <- rows(10, surveys)
  used <- settings[10, ] == 1
  index_tables <- several(surveys, selectivity)[used]
  indices <- several(surveys, function() rows(years, ages + 4))[used]
  take(8)
  recruitment_cv <- take(years)
  take(surveys + 2)
  by_year <- rows(4, years)
  take(4 + 3 + 4 * surveys + 4 + 1)
  first_numbers <- take(ages)
  first_f <- take(1)
  first_q <- take(surveys)[used]

  counted <- t(apply(settings[7:8, used], 2, function(span) as.numeric(seq_len(ages) %in% span[1]:span[2])))
  aged <- function(fish, size) size * fish / pmax(rowSums(fish), 1e-300)
  index_aged <- function(i) {
    aged(t(t(pmax(indices[[i]][, 3 + seq_len(ages)], 0)) * counted[i, ]), indices[[i]][, ages + 4])
  }
  column <- function(tables, number) t(sapply(tables, function(table) table[, number]))
  free <- function(is_free) factor(ifelse(is_free, seq_along(is_free), NA))
  list(
    data = list(
      M = natural,
      fecundity = maturity * weights[[which_weights[5]]],
      beforeSpawning = spawning[2],
      reportAges = report_ages,
      block = block - 1,
      catchWeight = weights[[which_weights[1]]],
      catchTotal = caught[, ages + 1],
      catchCv = by_year[1, ],
      catchAged = aged(caught[, seq_len(ages)], by_year[3, ]),
      index = t(column(indices, 2)),
      indexCv = t(column(indices, 3)),
      timing = (settings[4, used] - 1) / 12,
      counted = counted,
      indexAged = simplify2array(lapply(seq_along(indices), index_aged)),
      recruitmentCv = recruitment_cv
    ),
    start = list(
      logR = rep(log(first_numbers[1]), years),
      logFirstN = log(first_numbers[-1]),
      logF = rep(log(first_f), years),
      logQ = log(first_q),
      fleetSelectivity = column(fleet_tables, 1),
      indexSelectivity = column(index_tables, 1)
    ),
    map = list(
      fleetSelectivity = free(column(fleet_tables, 2) > 0),
      indexSelectivity = free(column(index_tables, 2) > 0 & counted > 0)
    )
  )
}
