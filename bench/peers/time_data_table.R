# Reads and joins the release and recapture files, and nothing more. Prints the seconds taken after R and data.table have loaded.
suppressMessages(library(data.table))
folder <- commandArgs(TRUE)[1]
cat(
  system.time({
    releases <- fread(file.path(folder, "releases.csv"), colClasses = c(tag = "character"))
    recaptures <- fread(file.path(folder, "recaptures.csv"), colClasses = c(tag = "character"))
    joined <- releases[recaptures, on = "tag"]
  })[["elapsed"]],
  "\n"
)
