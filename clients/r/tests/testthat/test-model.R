# Expected values are sample proportions, closed forms of K2, or a fit of all
# the cases at once.
k2 <- ddnet(model, frame, method = "k2")
many <- frame[rep(1:8, 50), ]
cured <- function(fitted, ...) {
  ddnet_query(fitted, ..., target = "cured",
              given = c(dose = "low"))$probability[2]
}

test_that("a model keeps its method, signs and EM", {
  expect_equal(cured(k2), 4 / 6)
  signed <- ddnet(model, frame, method = "mle", raises = "dose:cured")
  expect_equal(cured(signed), 0.5)
  expect_warning(expect_equal(cured(signed, frame), 0.5), "fitted again")
  many$dose[many$cured == 1 & seq_len(400) %% 3 == 0] <- NA
  suppressMessages(expect_equal(cured(ddnet(model, many, missing = "em")),
                                cured(model, many, missing = "em")))
})

test_that("a model answers in a new process", {
  skip_on_os("windows")
  file <- tempfile()
  saveRDS(k2, file)
  expect_equal(in_new_r(bquote({
    opened <- readRDS(.(file))
    cat(6 * predict(opened, data.frame(dose = "low"), "cured", "prob"))
  })), "2 4")
})

test_that("files keep the fit or the tables", {
  for (extension in c(".json", ".bif")) {
    file <- suppressWarnings(ddnet_write(k2, tempfile(fileext = extension)))
    opened <- ddnet_read(file)
    expect_equal(coef(opened), coef(k2))
    expect_equal("lower" %in% names(ddnet_query(opened, "cured")),
                 extension == ".json")
  }
  expect_true(file.exists(ddnet_report(k2, tempfile(fileext = ".html"))))
})

test_that("predictions take gaps and numbers, and keep the rows' names", {
  cases <- transform(frame, dose = c(1:4, 5.5, 6:8))
  fitted <- ddnet(model, cases, method = "k2", cuts = list(dose = 4.5), na = -9)
  new <- data.frame(dose = c(0.3, NA, 99, -9), cured = "?!",
                    row.names = c("p", "q", "r", "s"))
  expect_equal(predict(fitted, new, "cured", type = "prob")[, "1"],
               c(p = 4, q = 3, r = 2, s = 3) / 6)
  expect_equal(predict(fitted, new[3, ], "cured"), factor(c(r = 0), 0:1))
  bounds <- predict(fitted, new, "cured", type = "prob", level = 0.8)
  asked <- ddnet_query(fitted, "cured", given = c(dose = 0.3), level = 0.8)
  expect_equal(unname(bounds["p", c("lower_0", "lower_1", "upper_1")]),
               c(asked$lower, asked$upper[2]))
})

test_that("an impossible case has no prediction", {
  sure <- ddnet(model, frame[1:4, ], method = "mle")
  expect_warning(found <- predict(sure, frame[4:5, ], "cured"), "impossible")
  expect_equal(as.character(found), c("1", NA))
  expect_equal(c(suppressWarnings(logLik(sure, frame))), -Inf)
})

test_that("R's generics work", {
  expect_output(print(k2), "8 cases by k2.*\\[cured\\|dose\\]")
  expect_equal(summary(k2)$tables$rows, 1:2)
  expect_output(print(summary(k2)), "90% intervals")
  expect_equal(coef(k2)$cured["1", "low"], 4 / 6)
  expect_equal(unname(confint(k2, "cured", 0.8)["cured=1|dose=low", ]),
               stats::qbeta(c(0.1, 0.9), 4, 2), tolerance = 1e-6)
  expected <- 8 * log(0.5) + 6 * log(4 / 6) + 2 * log(2 / 6)
  expect_equal(c(logLik(k2), logLik(k2, frame)), rep(expected, 2))
  expect_equal(stats::BIC(k2), 3 * log(nobs(k2)) - 2 * expected)
  expect_equal(ddnet_score(k2, frame[4, ])["4", "log_probability"], log(1 / 6))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (name in list(NULL, "dose", "cured")) expect_silent(plot(k2, name))
  expect_silent(plot(ddnet("[dose]", frame)))
})

test_that("validation tests the training", {
  flipped <- transform(many, cured = 1 - cured)
  error <- function(...) {
    ddnet_validate(k2, flipped, "cured", ...)$cured$scores["error", "value"]
  }
  expect_equal(c(error(), error(as_is = FALSE)), c(0.75, 0.25))
})

test_that("more cases give what all give at once", {
  cases <- cbind(frame, n = 1:8)
  fit <- function(rows) {
    ddnet(model, cases[rows, ], weight = "n", method = "bdeu", ess = 7,
          level = 0.5)
  }
  twice <- update(update(fit(1:4), cases[5:6, ]), cases[7:8, ])
  expect_equal(ddnet_cells(twice), ddnet_cells(fit(1:8)))
  expect_equal(cured(update(k2, method = "mle")), 0.75)
})

test_that("more cases keep the rule for gaps, or say so", {
  many$dose[seq(1, 400, 10)] <- NA
  twice <- function(how) update(ddnet(model, many, missing = how), many)
  expect_equal(suppressWarnings(nobs(twice("drop"))), 720)
  expect_match(suppressMessages(capture_warnings(filled <- twice("em"))),
               "stay as that fit")
  expect_true("em" %in% vapply(filled$remarks, `[[`, "", "kind"))
})

test_that("a fit warns once", {
  signed <- function() ddnet(model, many, raises = list(c("dose", "cured")))
  expect_warning(fitted <- suppressMessages(signed()), "contradicts")
  expect_silent(ddnet_query(fitted, "cured"))
  expect_output(print(fitted), "contradicts")
})

test_that("a code for a gap is no evidence", {
  frame$dose <- 0:7
  binned <- ddnet(model, frame, cuts = list(dose = 3), na = -99)
  expect_error(ddnet_query(binned, "cured", given = c(dose = -99)),
               "leave 'dose' out")
})

test_that("the scale of a survey's weights leaves the likelihood alone", {
  lines <- cbind(frame, w = 1000)
  survey <- suppressMessages(ddnet(model, lines, sampling_weight = "w"))
  expect_equal(logLik(survey, lines), logLik(ddnet(model, frame), frame))
})

test_that("a survey takes more lines", {
  lines <- cbind(frame, w = 1000)
  survey <- suppressMessages(ddnet(model, lines, sampling_weight = "w"))
  expect_equal(nobs(suppressMessages(update(survey, lines))), 16)
})

test_that("a model can be the expert of an update", {
  updated <- function(...) {
    ddnet(k2, frame[4, ], update = 6, pi = c(0, 0, 1), ...)
  }
  expect_lt(cured(updated()), 4 / 6)
  expect_equal(cured(updated(method = "ol")), 4 / 7)
})

test_that("sensitivity is mutual information", {
  found <- ddnet_sensitivity(ddnet(model, frame, method = "mle"), "cured")
  expect_equal(found$findings$information,
               1 + 0.75 * log2(0.75) + 0.25 * log2(0.25))
  expect_true("dose=low" %in% found$rows$given)
  expect_equal(ddnet_query(k2, "dose", among = list(cured = 1))$probability,
               c(4, 2) / 6)
})

test_that("arcs are learned and weighed", {
  cases <- cbind(many, noise = rep(0:1, each = 200), other = 1:400)
  learned <- suppressMessages(ddnet_learn(
    cases, ignore = "other", tier = list("dose", c("cured", "noise"))
  ))
  expect_equal(unlist(learned$parents), c(cured = "dose"))
  expect_gt(ddnet_arcs(learned, cases)$arcs$gain, 30)
  expect_equal(nrow(ddnet_arcs("[dose][cured]", many)$missing), 1)
  tested <- suppressMessages(
    ddnet_validate("[dose][cured]", many, "cured", learn = TRUE)
  )
  expect_equal(tested$cured$scores["error", "value"], 0.25)
})

test_that("lags come from times", {
  # The state changes in 1 of the 4 steps from FALSE, and 1 of the 2 from TRUE.
  visits <- data.frame(x = 1:8 %in% 4:6, day = as.Date("2024-01-01") + 0:3,
                       who = rep(c("NA", "b"), each = 4))[8:1, ]
  quietly <- function(code) suppressWarnings(suppressMessages(code))
  fitted <- quietly(ddnet("[x_lag1][x|x_lag1]", visits, time = "day",
                          series = "who", method = "mle"))
  expect_equal(quietly(predict(fitted, visits, "x", "prob"))["6", "TRUE"], 0.5)
  ahead <- quietly(ddnet_query(fitted, "x", given = c(x = FALSE), ahead = 2))
  expect_equal(ahead$probability[2], 0.75 * 0.25 + 0.25 * 0.5)
})
