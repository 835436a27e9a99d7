# Invented counts. data.frame() turns the years into X2001 and so on, as it does for users.
harvested <- data.frame(
  year = 2001:2003,
  tagged = c(1000, 1200, 900),
  "2001" = c(60, NA, NA),
  "2002" = c(35, 80, NA),
  "2003" = c(22, 41, 50)
)

tag_study <- function(..., data = harvested, reporting_rate = 0.5) {
  list(tag_returns = list(a = list(harvested = data, reporting_rate = reporting_rate, ...)))
}

run <- function(...) {
  testthat::skip_if(is.null(baranov_program(required = FALSE)), "there is no Baranov program")
  baranov_run(..., threads = 1)
}
