two_models <- function() run(tag_study(models = list(flat = list(F = "constant"), yearly = list(F = "year"))))

test_that("tidy gives the average unless every model is wanted", {
  result <- two_models()

  expect_identical(unique(tidy(result)$model), "average")
  expect_setequal(tidy(result, all_models = TRUE)$model, c("average", "flat", "yearly"))
  expect_identical(tidy(result)$year[tidy(result)$term == "F"], 2001:2003)
})

test_that("glance describes the best model", {
  best <- glance(two_models())

  expect_identical(best$model, "flat")
  expect_equal(best$AIC, 2 * best$df - 2 * best$logLik)
  expect_true(best$converged)
})

test_that("augment puts the fitted value beside each count", {
  rows <- augment(two_models())
  rows <- rows[rows$kind == "harvested", ]

  expect_identical(rows$observed, c(60, 35, 22, 80, 41, 50))
  expect_equal(rows$.fitted + rows$.resid, rows$observed)
})

test_that("plot draws the term that is asked for", {
  result <- two_models()
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())

  expect_identical(unique(plot(result)$term), "F")
  expect_identical(plot(result, "S", main = "Survival")$year, 2001:2003)
  expect_error(plot(result, "Q"), "must be one of", class = "baranov_input_error")
})
