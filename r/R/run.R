#' Run a study
#'
#' @section A study as a list:
#' The list has the shape of a study file, and the same keys. Where the file would name a table, give a data frame, or
#' the path of a file. A named vector or list is a table of keys, as in `c("1990" = 0.43, "2000" = 0.33)`. A vector is
#' an array, and `I(1995)` is an array of one.
#'
#' @section Conditions:
#' Each of Baranov's warnings is an R warning of class `baranov_warning`. Every error has the class `baranov_error`, and
#' one of these:
#' * `baranov_input_error`: the study or its data are wrong. Its `errors`, if the program found them, are a data frame.
#' * `baranov_analysis_error`: an analysis failed. Its `result` holds the others.
#' * `baranov_run_error`: the results could not be written.
#' * `baranov_not_found`: see [baranov_program()].
#'
#' @param study The path of a study file, or a list.
#' @param out A folder in which to keep the tables, workbook and report. By default none are kept.
#' @param only The names of the analyses to run, if not all.
#' @param word Whether to write `report.docx` in `out` too.
#' @param threads How many cores to use. The default is all, and the results are the same.
#' @return A `baranov_result`: a list of analyses by name. Each has its `title`, `kind`, `findings`, `warnings` and
#'   `tables`, which are data frames.
#' @seealso [tidy.baranov_result()], [plot.baranov_result()]
#' @examplesIf !is.null(baranov_program(required = FALSE))
#' # Invented counts.
#' catch <- data.frame(age = 3:9, catch = c(120, 260, 170, 105, 66, 40, 23))
#' result <- baranov_run(list(catch_curve = list(adults = list(file = catch, M = 0.15))), threads = 1)
#' tidy(result)
#' @export
baranov_run <- function(study, out = NULL, only = NULL, word = FALSE, threads = NULL) {
  if (word && is.null(out)) {
    refuse("word = TRUE needs a folder for the report. Give out.")
  }
  scratch <- tempfile("baranov")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))

  written <- as_study_file(study, scratch)
  folder <- if (is.null(out)) file.path(scratch, "results") else path.expand(out)
  account <- call_program(c(
    "run",
    written$path,
    paste0("--out=", folder),
    sprintf("--only=%s", only),
    sprintf("--threads=%s", threads),
    if (is.null(out)) "--no-report",
    if (word) "--word"
  ))

  if (!is.null(account$errors)) {
    errors <- locate_in_list(as_messages(account$errors), written)
    stop(baranov_error("baranov_input_error", format_messages(errors), errors = errors))
  }
  result <- read_result(account, is_kept = !is.null(out))
  announce(account, written)
  lapply(result, signal_warnings)
  signal_failures(result)
  result
}

as_study_file <- function(study, scratch) {
  if (is.character(study) && length(study) == 1) {
    return(list(path = normalizePath(study, mustWork = FALSE)))
  }
  if (!is.list(study) || is.data.frame(study)) {
    refuse("study must be the path of a study file, or a list such as list(catch_curve = list(a = list(file = data))).")
  }
  write_study(study, scratch)
}

announce <- function(account, written) {
  for (notice in format_messages(locate_in_list(as_messages(account$notices), written))) {
    message(notice)
  }
  for (path in account$kept) {
    message("A file that you edited or added had the name of a result. It is kept as ", path)
  }
  if (!is.null(account$obstacle)) {
    text <- paste(account$obstacle, "The new results are in", account$folder)
    warning(warningCondition(text, class = "baranov_warning"))
  }
}
