#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Results as tidy data frames
#'
#' Each method takes a whole result, or one analysis of it. Read the column `note`: it says where a fit did not
#' converge, or where the data cannot identify a value.
#'
#' @param x A result of [baranov_run()], or one of its analyses.
#' @param all_models Whether to give every model of a set. By default `tidy()` gives their average, and `augment()`
#'   the best.
#' @param analysis The name of an analysis. The default is the first that has fitted values.
#' @param ... Not used, but for passing `all_models` on.
#' @return
#' * `tidy()`: a row for each estimate, with `analysis`, `model`, `term`, `group`, `year`, `age`, `estimate`,
#'   `std.error`, `conf.low`, `conf.high` and `note`. The standard error is the one on which the limits rest.
#' * `glance()`: a row for each analysis, with its `kind`, whether it `failed`, and its number of `warnings`. One that
#'   ranks or fits models also has its best `model`, with `df`, `logLik`, `AIC`, `QAICc`, `weight`, `c_hat` and
#'   `converged`, as far as they apply.
#' * `augment()`: a row for each observation, with `.fitted`, the raw residual `.resid`, and `.std.resid`.
#' @export
tidy.baranov_result <- function(x, all_models = FALSE, ...) {
  stack_rows(lapply(x, tidy, all_models = all_models))
}

#' @rdname tidy.baranov_result
#' @export
tidy.baranov_analysis <- function(x, all_models = FALSE, ...) {
  rows <- x$tables[["estimates"]]
  if (!all_models && "average" %in% rows$model) {
    rows <- rows[rows$model == "average", ]
  }
  # A study design gives each estimate for several numbers of tags.
  if ("tagged" %in% names(rows)) {
    rows$group <- sprintf("%.0f tags", rows$tagged)
  }
  corrected <- as.double(column_of(rows, "se_corrected"))
  data.frame(
    analysis = rep(x$name, NROW(rows)),
    model = as.character(rows$model),
    term = as.character(rows$quantity),
    group = as.character(rows$group),
    year = as.integer(rows$year),
    age = as.double(rows$age),
    estimate = as.double(rows$estimate),
    std.error = as.double(ifelse(is.na(corrected), rows[["se"]], corrected)),
    conf.low = as.double(rows$lower),
    conf.high = as.double(rows$upper),
    note = as.character(rows$note)
  )
}

#' @rdname tidy.baranov_result
#' @export
glance.baranov_result <- function(x, ...) stack_rows(lapply(x, glance))

#' @rdname tidy.baranov_result
#' @export
glance.baranov_analysis <- function(x, ...) {
  best <- function(column) column_of(x$tables[["models"]], column)[1]
  data.frame(
    analysis = x$name,
    kind = x$kind,
    failed = !is.null(x$failure),
    warnings = length(x$warnings),
    model = as.character(best("model")),
    df = as.integer(best("k")),
    logLik = as.double(best("loglik")),
    AIC = as.double(best("aic")),
    QAICc = as.double(best("qaicc")),
    weight = as.double(best("weight")),
    c_hat = as.double(best("c_hat")),
    converged = as.logical(best("converged"))
  )
}

#' @rdname tidy.baranov_result
#' @export
augment.baranov_result <- function(x, analysis = NULL, ...) augment(analysis_with(x, "fitted", analysis), ...)

#' @rdname tidy.baranov_result
#' @export
augment.baranov_analysis <- function(x, all_models = FALSE, ...) {
  rows <- x$tables[["fitted"]]
  if (is.null(rows)) {
    refuse(x$name, " has no fitted values. Its tables are: ", paste(names(x$tables), collapse = ", "), ".")
  }
  if (!all_models && "model" %in% names(rows)) {
    rows <- rows[rows$model == glance(x)$model, ]
  }
  observations <- rows[setdiff(names(rows), c("expected", "residual"))]
  cbind(observations, .fitted = rows$expected, .resid = rows$observed - rows$expected, .std.resid = rows$residual)
}

column_of <- function(table, name) if (name %in% names(table)) table[[name]] else rep(NA, NROW(table))

stack_rows <- function(tables) do.call(rbind, unname(tables))
