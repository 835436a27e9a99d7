# Writes a data frame beside the study, and returns the name of its file.
write_table <- function(data, keys, written) {
  stem <- substr(gsub("[^A-Za-z0-9_]+", "-", paste(keys[-1], collapse = "-")), 1, 80)
  name <- sprintf("%d-%s.csv", length(written$tables) + 1L, stem)
  written$tables[[name]] <- place_in_list(keys)

  # read.csv() and data.frame() turn the heading 2001 into X2001.
  headings <- sub("^X([0-9]+)$", "\\1", names(data))
  columns <- Map(function(column, heading) c(csv_text(heading), csv_cells(column, c(keys, heading))), data, headings)
  write_utf8(do.call(paste, c(unname(columns), sep = ",")), file.path(dirname(written$path), name))
  name
}

csv_cells <- function(column, keys) {
  if (!is.atomic(column) && !inherits(column, "POSIXlt") || is.matrix(column)) {
    refuse(place_in_list(keys), " holds more than one value in a row. Give a plain column.")
  }
  cells <- if (is.numeric(column)) exact_digits(column) else csv_text(as.character(column))
  ifelse(is.na(column), "", cells)
}

csv_text <- function(texts) sprintf('"%s"', gsub('"', '""', enc2utf8(texts), fixed = TRUE))

# Fifteen digits if they give the same number back, so that 0.1 stays 0.1; or else all seventeen.
exact_digits <- function(numbers) {
  numbers <- as.double(numbers)
  digits <- sprintf("%.15g", numbers)
  inexact <- is.finite(numbers)
  inexact[inexact] <- as.double(digits[inexact]) != numbers[inexact]
  digits[inexact] <- sprintf("%.17g", numbers[inexact])
  digits
}

write_utf8 <- function(lines, path) writeLines(enc2utf8(lines), path, useBytes = TRUE)
