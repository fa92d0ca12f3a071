# Expected values are bnlearn's own.
skip_if_not_installed("bnlearn")
cases <- bnlearn::learning.test

test_that("a model becomes the bn.fit that bnlearn would give", {
  for (dag in list(bnlearn::hc(cases), bnlearn::tree.bayes(cases, "A"))) {
    own <- bnlearn::bn.fit(dag, cases, method = "bayes", iss = 5)
    fitted <- ddnet(dag, cases, method = "bdeu", ess = 5)
    handed <- bnlearn::as.bn.fit(fitted)
    expect_true(all.equal(lapply(handed, unclass), lapply(own, unclass)))
    expect_mapequal(attributes(handed), attributes(own))
    expect_true(all.equal(coef(fitted), coef(own)))
    expect_equal(c(logLik(fitted)), c(logLik(own, cases)))
    expect_equal(attr(logLik(fitted), "df"), bnlearn::nparams(own))
  }
})

test_that("predictions are those of its classifier", {
  dag <- bnlearn::naive.bayes(cases, "A")
  own <- predict(bnlearn::bn.fit(dag, cases), cases[1:50, ], prob = TRUE)
  ours <- predict(ddnet(dag, cases, method = "mle"), cases[1:50, ], "A", "prob")
  expect_equal(unname(ours), unname(t(attr(own, "prob"))))
})
