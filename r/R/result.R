read_result <- function(account, is_kept) {
  analyses <- lapply(account$analyses, read_analysis, account$folder)
  names(analyses) <- vapply(analyses, function(analysis) analysis$name, "")
  structure(analyses, title = account$title, folder = if (is_kept) account$folder, class = "baranov_result")
}

read_analysis <- function(analysis, folder) {
  paths <- file.path(folder, analysis$name, sprintf("%s.csv", names(analysis$tables)))
  analysis$tables <- Map(read_table, analysis$tables, paths)
  analysis$findings <- as.character(analysis$findings)
  analysis$warnings <- as.character(analysis$warnings)
  structure(analysis, class = "baranov_analysis")
}

# Every cell is read as text, and then given the type that the program names, so that the label 007 stays a label.
read_table <- function(types, path) {
  table <- utils::read.csv(path, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
  table[] <- Map(as_type, table, types[names(table)])
  table
}

as_type <- function(cells, type) {
  numbers <- suppressWarnings(as.double(cells))
  if (type %in% c("flag", "empty")) {
    return(as.logical(cells))
  }
  if (type == "number" && identical(is.na(numbers), is.na(cells))) {
    return(numbers)
  }
  # The apostrophe keeps a spreadsheet from taking text for a formula.
  sub("^'(?=[-=+@])", "", cells, perl = TRUE)
}

#' @export
print.baranov_result <- function(x, ...) {
  say(attr(x, "title"))
  for (analysis in x) {
    cat("\n")
    print(analysis)
  }
  if (!is.null(attr(x, "folder"))) {
    cat("\nFiles:", attr(x, "folder"), "\n")
  }
  invisible(x)
}

#' @export
print.baranov_analysis <- function(x, ...) {
  say(sprintf("== %s (%s)", x$title, x$kind))
  say(sprintf("Failed: %s", x$failure))
  say(x$findings)
  say(sprintf("Warning: %s", x$warnings))
  say(paste("Tables:", paste(names(x$tables), collapse = ", ")))
  invisible(x)
}

say <- function(sentences) writeLines(strwrap(sentences, exdent = 2))

# One analysis of a result: the one that is named, or else the first that has this table.
analysis_with <- function(result, table, name) {
  usable <- names(Filter(function(analysis) table %in% names(analysis$tables), result))
  if (length(usable) == 0) {
    refuse("No analysis here has the table ", table, ".")
  }
  if (!is.null(name) && !name %in% usable) {
    refuse("analysis must be one of: ", paste(usable, collapse = ", "), ".")
  }
  result[[if (is.null(name)) usable[[1]] else name]]
}
