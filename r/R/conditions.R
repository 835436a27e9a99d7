baranov_error <- function(class, lines, ...) {
  errorCondition(paste(lines, collapse = "\n"), ..., class = c(class, "baranov_error"))
}

refuse <- function(...) {
  stop(baranov_error("baranov_input_error", paste0(...)))
}

# The program's errors or notices, with a row for each.
as_messages <- function(messages) {
  field <- function(name, missing) {
    vapply(messages, function(message) if (is.null(message[[name]])) missing else message[[name]], missing)
  }
  data.frame(
    file = field("file", NA_character_),
    place = field("place", NA_character_),
    line = field("line", NA_integer_),
    text = field("text", NA_character_)
  )
}

format_messages <- function(messages) {
  where <- ifelse(is.na(messages$place), messages$file, paste0(messages$file, ", ", messages$place))
  sprintf("%s: %s", where, messages$text)
}

signal_warnings <- function(analysis) {
  for (text in analysis$warnings) {
    warning(warningCondition(paste0(analysis$name, ": ", text), analysis = analysis$name, class = "baranov_warning"))
  }
}

# The error carries the result, so that the analyses that did not fail are not lost.
signal_failures <- function(result) {
  failed <- Filter(function(analysis) !is.null(analysis$failure), result)
  if (length(failed) > 0) {
    lines <- vapply(failed, function(analysis) paste0(analysis$name, " failed: ", analysis$failure), "")
    stop(baranov_error("baranov_analysis_error", lines, result = result))
  }
}
