#' Find the Baranov program
#'
#' The package looks at the option `baranov.path`, then the environment variable `BARANOV_PATH`, then the `PATH`, and
#' last among the .NET tools. The first two may name the program or its folder.
#'
#' @param required Whether it is an error if there is no program.
#' @return The program's path, or `NULL` if there is none and it is not required.
#' @examples
#' baranov_program(required = FALSE)
#' @export
baranov_program <- function(required = TRUE) {
  named <- getOption("baranov.path", Sys.getenv("BARANOV_PATH"))
  places <- if (nzchar(named)) named else c(Sys.which("baranov"), dotnet_tools())
  found <- Filter(Negate(is.null), lapply(places[nzchar(places)], program_at))
  if (length(found) > 0) {
    return(found[[1]])
  }
  if (required) {
    stop(baranov_error("baranov_not_found", how_to_get_it(named)))
  }
  NULL
}

dotnet_tools <- function() {
  file.path(Sys.getenv("USERPROFILE", Sys.getenv("HOME")), ".dotnet", "tools")
}

program_at <- function(place) {
  paths <- c(place, file.path(place, c("baranov.exe", "baranov")))
  files <- paths[utils::file_test("-f", paths)]
  if (length(files) > 0) normalizePath(files[[1]])
}

how_to_get_it <- function(named) {
  c(
    if (nzchar(named)) paste0("There is no Baranov program at ", named, ".") else "The Baranov program was not found.",
    "Unpack Baranov's archive for your system, such as baranov-0.1.0-win-x64.zip, and say where it is:",
    '  options(baranov.path = "C:/Programs/baranov-0.1.0-win-x64")',
    "The page docs/install.md, in Baranov's source, says how the archives are made."
  )
}

# Runs the program, and returns the account that it prints for other programs.
call_program <- function(arguments) {
  output <- tempfile()
  errors <- tempfile()
  on.exit(unlink(c(output, errors)))
  system2(baranov_program(), shQuote(c(arguments, "--json")), stdout = output, stderr = errors)

  printed <- paste(readLines(output, warn = FALSE), collapse = "\n")
  if (!jsonlite::validate(printed)) {
    said <- sub("^error: ", "", readLines(errors, encoding = "UTF-8", warn = FALSE))
    stop(baranov_error("baranov_run_error", c("Baranov could not finish.", said)))
  }
  jsonlite::parse_json(printed)
}
