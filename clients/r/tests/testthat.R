library(testthat)
library(ddnet)

test_check("ddnet")
