test_that("a list gives the same numbers as a study file", {
  folder <- file.path(tempfile(), "my data; $HOME 'x'")
  dir.create(folder, recursive = TRUE)
  table <- stats::setNames(harvested, c("year", "tagged", 2001:2003))
  utils::write.csv(table, file.path(folder, "h.csv"), row.names = FALSE, na = "")
  study <- file.path(folder, "study.toml")
  writeLines(c("[tag_returns.a]", 'harvested = "h.csv"', "reporting_rate = 0.3333333333333333"), study)

  from_file <- run(study, out = file.path(folder, "kept"), word = TRUE)
  expect_identical(tidy(run(tag_study(reporting_rate = 1 / 3))), tidy(from_file))
  expect_true(all(file.exists(file.path(folder, "kept", c("report.html", "report.docx")))))

  before <- setwd(folder)
  on.exit(setwd(before))
  expect_identical(tidy(run(tag_study(data = "h.csv", reporting_rate = 1 / 3))), tidy(from_file))
})

test_that("a catch curve gives the closed form of Chapman and Robson", {
  catch <- data.frame(age = 3:9, catch = c(120, 260, 170, 105, 66, 40, 23))
  estimates <- tidy(run(list(catch_curve = list(adults = list(file = catch)))))
  used <- catch$catch[catch$age >= 5]
  n <- sum(used)
  total <- sum(used * 0:4)
  z <- -log(total / (n + total - 1)) - (n - 1) * (n - 2) / (n * (total + 1) * (n + total - 1))

  expect_equal(estimates$estimate[estimates$model == "chapman_robson" & estimates$term == "Z"], z)
})

test_that("names and labels stay text, whatever they hold", {
  names <- c("007", "=1+1", "NA", "\u00e9t\u00e9 \"a.b\" \\")
  models <- list(list(F = "constant"), list(F = "year"), list(F = I(2002)), list(F = I(2003)))
  result <- run(tag_study(models = stats::setNames(models, names)))

  expect_setequal(result$a$tables$models$model, names)
})

test_that("errors are located in the list and in its data frames", {
  bad <- harvested
  bad$X2002[[2]] <- -80
  in_data <- expect_error(run(tag_study(data = bad)), class = "baranov_input_error")
  in_key <- expect_error(run(tag_study(levle = 0.9)), class = "baranov_input_error")

  expect_match(conditionMessage(in_data), "study$tag_returns$a$harvested, row 2", fixed = TRUE)
  expect_identical(in_data$errors$line, 2L)
  expect_match(conditionMessage(in_key), "^study.tag_returns.a.levle: .*level")
  expect_error(run(tag_study(level = NA)), "missing value", class = "baranov_input_error")
  expect_error(run(tag_study(0.9)), "needs a name", class = "baranov_input_error")
  expect_error(run("absent.toml"), "absent.toml", class = "baranov_input_error")
})

test_that("a fit that the data cannot identify warns, and says so with its numbers", {
  warnings <- character()
  keep <- function(warning) {
    warnings <<- c(warnings, conditionMessage(warning))
    invokeRestart("muffleWarning")
  }
  study <- tag_study(reporting_rate = "constant", F = "constant", M = "constant")
  result <- withCallingHandlers(run(study), baranov_warning = keep)

  expect_identical(warnings, paste0("a: ", result$a$warnings))
  expect_match(tidy(result)$note[tidy(result)$term == "F"], "confounded")
  expect_output(print(result), "Warning:")
})

test_that("a failed analysis is an error that keeps the others", {
  study <- tag_study()
  study$growth$g$file <- data.frame(age = 1:5, length = c(100, 200, 301, 403, 506))
  study$per_recruit$p <- list(
    growth = "g",
    log10_weight = c(intercept = -5, slope = 3),
    max_age = 10,
    cm = 0.1,
    cf = 0.2,
    regulations = list(none = list())
  )
  error <- expect_error(suppressWarnings(run(study)), "p failed", class = "baranov_analysis_error")

  expect_identical(glance(error$result)$failed, c(FALSE, FALSE, TRUE))
  expect_named(run(study, only = "a"), "a")
})

test_that("a missing program is explained", {
  before <- options(baranov.path = tempfile())
  on.exit(options(before))

  expect_error(baranov_run("study.toml"), "Unpack", class = "baranov_not_found")
})
