# Expected values are sample proportions, or closed forms of K2.
frame <- data.frame(
  dose = ordered(rep(c("low", "high"), each = 4), c("low", "high")),
  cured = c(1, 1, 1, 0, 1, 0, 0, 0)
)
model <- "[dose][cured|dose]"
estimates <- function(...) {
  c(ddnet_tables(model, frame, method = "mle", ...)$cured)
}
own_id <- function() worker_id(workers[[as.character(Sys.getpid())]])

test_that("a model string, a matrix and pairs agree", {
  expect_equal(estimates(), c(0.25, 0.75, 0.75, 0.25))
  cells <- ddnet_cells(model, frame)
  expect_equal(ddnet_cells(cbind("dose", "cured"), frame), cells)
  expect_equal(ddnet_cells(list(c("dose", "cured")), frame), cells)
  expect_error(estimates(levle = 0.5), "levle")
})

test_that("awkward states stay apart", {
  for (states in list(c("a", " a", "A", "=1"), c("#1", "#0", "x,\ny", "q\""))) {
    awkward <- data.frame(x = factor(rep(states, 1:4), states))
    expect_equal(ddnet_cells("[x]", awkward)$count, 1:4)
  }
})

test_that("an ordered factor gives a sign its order", {
  expect_equal(estimates(raises = "dose:cured"), rep(0.5, 4))
})

test_that("a fitted object keeps its levels, and is the start of an update", {
  expert <- ddnet_fit(model, frame, method = "mle")
  one <- droplevels(frame[4, ])
  expect_equal(dimnames(ddnet_tables(expert, one)$cured),
               list(cured = c("0", "1"), dose = c("low", "high")))
  updated <- ddnet_tables(expert, one, update = 3, method = "ol",
                          pi = c(0, 0, 1))
  expect_equal(updated$cured["1", ], c(low = 2.25 / 4, high = 0.25))
})

test_that("queries compare, and validation scores", {
  answer <- ddnet_query(model, frame, "cured", method = "k2",
                        do = c(dose = "low"), versus = c(dose = "high"))
  expect_equal(answer$difference[answer$cured == "1"], 4 / 6 - 2 / 6)
  fitted <- ddnet_fit(model, frame, method = "mle")
  joint <- ddnet_query(fitted, NULL, c("dose", "cured"))
  expect_equal(joint$probability, c(1, 3, 3, 1) / 8)
  page <- tempfile(fileext = ".html")
  tested <- ddnet_validate(fitted, frame, "cured", as_is = TRUE, report = page)
  expect_equal(tested$cured$scores[c("error", "auc_1"), "value"], c(1, 3) / 4)
  expect_true(file.remove(page))
  expect_true(file.exists(ddnet_report(model, frame, page)))
})

test_that("the process is kept, and replaced if it dies", {
  skip_on_os("windows")
  expected <- estimates()
  first <- own_id()
  estimates()
  expect_equal(own_id(), first)
  tools::pskill(first, tools::SIGKILL)
  expect_equal(estimates(), expected)
  second <- own_id()
  ddnet_stop()
  expect_false(tools::pskill(second, 0))
})

test_that("an interrupt ends a command that waits", {
  skip_on_os("windows")
  expected <- estimates()
  waiting <- tempfile()
  system2("mkfifo", waiting)
  system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
  expect_equal(tryCatch(estimates(prior = waiting), interrupt = function(e) 1),
               1)
  expect_equal(estimates(), expected)
})

test_that("forked workers have their own", {
  skip_on_os("windows")
  expected <- estimates()
  own <- own_id()
  forked <- parallel::mclapply(1:4, function(i) estimates(), mc.cores = 2)
  expect_equal(forked, rep(list(expected), 4))
  expect_equal(own_id(), own)
})
