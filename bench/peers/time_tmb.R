# Times TMB on the work that Baranov is compared on: one thread, compilation and R's start-up not counted.
# Each timing covers building the objective, optimising and standard errors, and is the best of five.
# Needs Debian's r-base-dev, r-cran-tmb and r-cran-jsonlite.
# Usage: Rscript time_tmb.R virginia|design|catch-at-age|joint|asap FILE|state-space FILE   Prints "work seconds check-value".
suppressMessages(library(TMB))
here <- normalizePath(dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))))
load_model <- function(name, ...) {
  source <- file.path(here, paste0(name, ".cpp"))
  build <- file.path(dirname(tempdir()), paste0("tmb-", tools::md5sum(source)))
  dir.create(build, showWarnings = FALSE)
  setwd(build)
  if (!file.exists(paste0(name, ".so"))) {
    file.copy(source, build, overwrite = TRUE, copy.mode = FALSE)
    compile(basename(source), "-O2", safebounds = FALSE, ...)
  }
  dyn.load(dynlib(name))
}
solve_model <- function(model, ...) {
  fit <- suppressWarnings(nlminb(model$par, model$fn, model$gr, ..., control = list(iter.max = 5000, eval.max = 9000)))
  suppressWarnings(sdreport(model))
  fit$objective
}
fit_tags <- function(tagged, harvested, released, years, F, F_tag, M) {
  iF <- findInterval(years, F) - 1
  iT <- findInterval(years, F_tag) + max(iF)
  iM <- findInterval(years, M) + max(iT)
  data <- list(tagged = tagged, harvested = harvested, released = released, iF = iF, iT = iT, iM = iM, lambda = 0.43)
  solve_model(MakeADFun(data, list(logRate = rep(log(0.1), max(iM) + 1)), DLL = "tag_returns", silent = TRUE))
}
report <- function(name, work, per = 1) {
  seconds <- min(replicate(5, system.time(value <<- work())[["elapsed"]]))
  cat(name, seconds / per, format(value, digits = 12), "\n")
}
works <- list(
  # The eleven Virginia models, in total.
  virginia = function() {
    load_model("tag_returns")
    read <- function(f) {
      x <- as.matrix(read.csv(file.path(here, "../../examples/virginia-2023", f)))
      x[is.na(x)] <- 0
      x + 0
    }
    h <- read("harvested.csv")
    r <- read("released.csv")
    y <- 1990:2022
    five <- c(1990, 1995, 2000, 2003, 2007)
    six <- c(five, 2015)
    both <- function(p) list(p, p)
    models <- list(
      both(y),
      list(six, y),
      list(y, six),
      both(six),
      both(c(six, 2017)),
      both(c(six, 2016)),
      list(five, y),
      list(y, five),
      both(five),
      both(c(five, 2017)),
      both(c(five, 2016))
    )
    report("virginia", function() {
      sum(sapply(models, function(m) {
        fit_tags(h[, 2], h[, -(1:2)], r[, -(1:2)], y, m[[1]], m[[2]], c(1990, 1998))
      }))
    })
  },
  # One replicate of speed.toml: simulate 23 years of 400 releases, fit the 48-parameter model.
  design = function() {
    load_model("tag_returns")
    y <- 1992:2014
    n <- length(y)
    Z <- 0.18 + ifelse(y < 1999, 0.1, 0.2)
    replicate_once <- function() {
      h <- r <- matrix(0, n, n)
      for (i in 1:n) {
        j <- i:n
        dies <- exp(Z[j] - cumsum(Z[j])) * (1 - exp(-Z[j])) / Z[j] * 0.43
        draw <- rmultinom(1, 400, c(0.10 * dies, 0.08 * dies, 1 - 0.18 * sum(dies)))
        h[i, j] <- draw[seq_along(j)]
        r[i, j] <- draw[length(j) + seq_along(j)]
      }
      fit_tags(rep(400, n), h, r, y, y, y, c(1992, 1999))
    }
    set.seed(1)
    report("design", function() mean(replicate(40, replicate_once())), per = 40)
  },
  # The 2009 assessment without survey age compositions.
  `catch-at-age` = function() {
    load_model("catch_at_age")
    d <- jsonlite::fromJSON(file.path(here, "catch_at_age.json"))
    start <- list(
      logR = rep(9, 39),
      logF = rep(-1.8, 27),
      fleetSel = cbind(rep(3, 4), 1),
      logQ = log(colSums(d$index) / colSums(d$index > 0) / 2e4),
      surveySel = d$sel
    )
    d$sel <- NULL
    d$ess <- 0 * d$ess
    d$catchCv <- 0.1
    d$indexCv <- 0.3
    report("catch-at-age", function() {
      solve_model(
        MakeADFun(d, start, map = list(surveySel = factor(matrix(NA, 14, 3))), DLL = "catch_at_age", silent = TRUE)
      )
    })
  },
  # The example joint-2009, with a c-hat of 1.3 for every program.
  joint = function() {
    load_model("joint")
    d <- jsonlite::fromJSON(file.path(here, "catch_at_age.json"))
    years <- 1970:2008
    d[c("catchSd", "indexSd")] <- sqrt(log(1 + c(0.03, 0.5)^2))
    d[c("reporting", "hooking", "cHat")] <- c(0.43, 0.08, 1.3)
    d$period <- as.integer(years >= 1999)
    rates <- 0
    for (program in c("massachusetts", "new_jersey", "virginia")) {
      for (kind in c("harvested", "released")) {
        table <- read.csv(file.path(here, "../../examples/joint-2009", paste0(program, "-", kind, ".csv")))
        returns <- cbind(matrix(0, nrow(table), table$year[1] - years[1]), as.matrix(table[, -(1:2)]))
        d[[kind]] <- rbind(d[[kind]], ifelse(is.na(returns), 0, returns))
      }
      d$tagged <- c(d$tagged, table$tagged)
      d$releaseYear <- c(d$releaseYear, table$year - years[1])
      d$fTagOf <- rbind(d$fTagOf, t(replicate(nrow(table), rates + pmax(0, years - table$year[1]))))
      rates <- max(d$fTagOf) + 1
    }
    start <- list(
      logR = rep(9, 39),
      logF = rep(-1.8, 27),
      fleetSel = cbind(rep(3, 4), 1),
      logQ = log(colSums(d$index) / colSums(d$index > 0) / 2e4),
      logM = log(c(0.15, 0.15)),
      logFTag = rep(-2.5, rates)
    )
    report("joint", function() solve_model(MakeADFun(d, start, DLL = "joint", silent = TRUE)))
  },
  # North Sea cod, from a JSON file of its data and starting values.
  `state-space` = function(path) {
    input <- jsonlite::fromJSON(path)
    load_model("state_space", framework = "TMBad")
    start <- c(input$start, list(log_f = 0 * input$data$M, log_n = 0 * input$data$M))
    report("state-space", function() {
      solve_model(MakeADFun(input$data, start, random = c("log_f", "log_n"), DLL = "state_space", silent = TRUE))
    })
  },
  # An ASAP file like that of Georges Bank haddock, from its own guesses.
  asap = function(path) {
    source(file.path(here, "asap_data.R"))
    stock <- read_asap(path)
    load_model("asap")
    report("asap", function() {
      model <- MakeADFun(stock$data, stock$start, map = stock$map, DLL = "asap", silent = TRUE)
      is_share <- grepl("Selectivity", names(model$par))
      solve_model(model, lower = ifelse(is_share, 1e-6, -Inf), upper = ifelse(is_share, 1, Inf))
    })
  }
)
chosen <- commandArgs(TRUE)
files <- as.list(normalizePath(chosen[-1]))
do.call(works[[chosen[1]]], files)
