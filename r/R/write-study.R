# Writes a list as a study file, with one key to a line, and each data frame as a CSV file beside it.
# Returns the file's path, and the place in the list from which each line and each CSV file came.
write_study <- function(study, folder) {
  written <- new.env()
  written$path <- file.path(folder, "study.toml")
  written$keys <- character()
  written$tables <- character()

  lines <- toml_lines(study, character(), written)
  write_utf8(lines, written$path)
  as.list(written)
}

toml_lines <- function(value, keys, written) {
  if (is.null(value)) {
    return(character())
  }
  if (length(keys) > 0 && (!is_key_table(value) || length(value) == 0)) {
    written$keys <- c(written$keys, place_in_list(keys))
    return(paste(paste(toml_text(keys), collapse = "."), "=", toml_value(value, keys, written)))
  }
  inner <- Map(function(item, name) toml_lines(item, c(keys, name), written), value, checked_names(value, keys))
  as.character(unlist(inner))
}

toml_value <- function(value, keys, written) {
  if (is.data.frame(value)) {
    return(toml_text(write_table(value, keys, written)))
  }
  if (is_key_table(value)) {
    value <- Filter(Negate(is.null), value)
    names <- checked_names(value, keys)
    items <- Map(function(item, name) toml_value(item, c(keys, name), written), value, names)
    return(paste("{", paste(sprintf("%s = %s", toml_text(names), unlist(items)), collapse = ", "), "}"))
  }
  if (is.list(value)) {
    return(toml_array(vapply(value, toml_value, "", keys, written)))
  }
  items <- toml_scalars(value, keys)
  if (length(items) == 1 && !inherits(value, "AsIs")) items else toml_array(items)
}

toml_scalars <- function(values, keys) {
  if (!is.atomic(values) || is.matrix(values)) {
    refuse(place_in_list(keys), " cannot be part of a study. Give numbers, text, a list or a data frame.")
  }
  if (anyNA(values)) {
    refuse(place_in_list(keys), " has a missing value. Give a value, or leave the key out.")
  }
  if (is.logical(values)) {
    return(tolower(values))
  }
  if (is.numeric(values)) exact_digits(values) else toml_text(with_full_paths(as.character(values)))
}

toml_array <- function(items) paste0("[", paste(items, collapse = ", "), "]")

# A string in JSON is one in TOML too.
toml_text <- function(texts) {
  vapply(enc2utf8(texts), function(text) as.character(jsonlite::toJSON(text, auto_unbox = TRUE)), "", USE.NAMES = FALSE)
}

is_key_table <- function(value) {
  !is.data.frame(value) && (!is.null(names(value)) || identical(value, list()))
}

checked_names <- function(value, keys) {
  names <- as.character(names(value))
  if (length(names) < length(value) || !all(nzchar(names)) || anyDuplicated(names)) {
    refuse("Each part of ", place_in_list(keys), " needs a name of its own.")
  }
  names
}

# The study is written elsewhere, so the path of a data file must not depend on the working directory.
with_full_paths <- function(texts) {
  is_file <- grepl("[.][[:alnum:]]+$", texts) & utils::file_test("-f", texts)
  texts[is_file] <- normalizePath(texts[is_file], winslash = "/")
  texts
}

place_in_list <- function(keys) paste(c("study", keys), collapse = "$")

# Moves the program's messages from the files that were written to the list that the user gave.
locate_in_list <- function(messages, written) {
  if (is.null(written$keys)) {
    return(messages)
  }
  file <- basename(messages$file)
  in_study <- file == basename(written$path)
  in_table <- file %in% names(written$tables)

  key <- written$keys[messages$line[in_study]]
  messages$file[in_study] <- ifelse(is.na(key), "study", key)
  messages$place[in_study] <- NA
  messages$line[in_study] <- NA

  # The first line of a file holds the names of its columns.
  row <- messages$line[in_table] - 1L
  rest <- sub("^line [0-9]+", "", messages$place[in_table])
  in_rows <- paste0(ifelse(row == 0, "names", paste("row", row)), rest)
  messages$file[in_table] <- written$tables[file[in_table]]
  messages$place[in_table] <- ifelse(is.na(row), messages$place[in_table], in_rows)
  messages$line[in_table] <- row
  messages
}
