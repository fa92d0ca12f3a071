# Expected values are sample proportions, worked out from the frame.
library(testthat)
source("ddnet.R")

odd <- "Gr\u00f6\u00dfe, \"in\" %"
frame <- data.frame(
  size = factor(c("very low", "NA", "NA", "[0,5)", "NA"),
                c("very low", "unused", "NA", "[0,5)")),
  flag = c(TRUE, FALSE, TRUE, TRUE, TRUE),
  score = c(10L, 2L, 2L, NA, 10L)
)
names(frame)[1] <- odd
parents <- list(NULL, NULL, c(odd, "flag"))
graph <- function(names, parents) {
  nodes <- lapply(parents, function(given) list(parents = given))
  list(nodes = stats::setNames(nodes, names))
}
dag <- graph(names(frame), parents)

test_that("levels, types and missing cells survive", {
  tables <- ddnet_tables(dag, frame, "--method", "mle")
  expect_equal(dimnames(tables[[odd]])[[1]], levels(frame[[odd]]))
  expect_equal(as.vector(tables[[odd]]), c(0.2, 0, 0.6, 0.2))
  expect_equal(names(dimnames(tables$score)), c("score", odd, "flag"))
  expect_equal(tables$score[, "NA", "FALSE"], c("2" = 1, "10" = 0))
  expect_equal(tables$score[, "very low", "TRUE"], c("2" = 0, "10" = 1))
})

test_that("cells come with their counts and intervals", {
  cells <- ddnet_cells(dag, frame)
  row <- cells[cells$given == paste0(odd, "=NA;flag=TRUE"), ]
  expect_equal(row$count, c(1, 1))
  expect_equal(sum(cells$count[cells$variable == "score"]), 4)
  expect_true(all(cells$lower <= cells$estimate))
})

test_that("warnings and errors are R's", {
  expect_warning(ddnet_cells(dag, cbind(frame, n = 1)), "weight = \"n\"")
  expect_error(ddnet_cells(dag, frame[-2]), "no column for 'flag'")
  dag$nodes$flag$nbr <- "score"
  expect_error(ddnet_cells(dag, frame), "no direction")
})

test_that("bnlearn takes the fit", {
  skip_if_not_installed("bnlearn")
  frame$score <- factor(frame$score, ordered = TRUE)
  frame$flag <- factor(frame$flag)
  real <- bnlearn::empty.graph(names(frame))
  bnlearn::arcs(real) <- cbind(c(odd, "flag"), "score")
  fitted <- ddnet_fit(real, frame, "--method", "k2")
  expect_equal(as.numeric(suppressWarnings(stats::logLik(fitted, frame[2, ]))),
               log(4 / 9 * 2 / 7 * 2 / 3))
})

test_that("bnlearn gets what its own fit would give", {
  skip_if_not_installed("bnlearn")
  cases <- bnlearn::learning.test
  for (dag in list(bnlearn::hc(cases), bnlearn::tree.bayes(cases, "A"),
                   bnlearn::naive.bayes(cases, "A"))) {
    own <- bnlearn::bn.fit(dag, cases)
    fitted <- ddnet_fit(dag, cases, method = "mle")
    expect_true(all.equal(lapply(fitted, unclass), lapply(own, unclass)))
    expect_mapequal(attributes(fitted), attributes(own))
  }
})
