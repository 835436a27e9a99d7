library(testthat)
library(baranov)

test_check("baranov")
