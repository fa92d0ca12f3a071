# Expected values are sample proportions, or closed forms of K2.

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
  expect_warning(refitted <- ddnet_tables(expert, one), "fitted again")
  expect_equal(dimnames(refitted$cured),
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

test_that("a bn.fit that is fitted again says so", {
  fitted <- ddnet_fit(model, frame)
  expect_warning(ddnet_query(fitted, frame, "cured"), "leave out `data`")
  expect_warning(ddnet_validate(fitted, frame[rep(1:8, 9), ], "cured"), "as_is")
})

test_that("what has names is matched by name", {
  # P(low) = 0.75 * 0.9 + 0.25 * 0.1, since the doses are equally common.
  for (soft in list(c(0.1, 0.9), c("1" = 0.9, "0" = 0.1),
                    list("1" = 0.9, "0" = 0.1))) {
    answer <- ddnet_query(model, frame, "dose", method = "mle",
                          likelihood = list(cured = soft))
    expect_equal(answer$probability, c(0.7, 0.3))
  }
  expect_error(ddnet_query(model, frame, "cured",
                           likelihood = list(dose = c(low = 1, hihg = 2))),
               "one number for each of low, high")
  expect_equal(ddnet_options(pi = c(own = 0.7, shared = 0.1, parents = 0.2)),
               c("--pi", "0.1,0.2,0.7"))
  backwards <- c(to = "cured", from = "dose")
  for (arcs in list(backwards, list(backwards), rbind(backwards), "dose:cured",
                    data.frame(as.list(backwards)), list("dose:cured"))) {
    expect_equal(ddnet_options(raises = arcs), c("--raises", "dose:cured"))
  }
  expect_equal(ddnet_cells(list(backwards), frame), ddnet_cells(model, frame))
})

test_that("numbers do not follow OutDec", {
  old <- options(OutDec = ",")
  on.exit(options(old))
  cases <- data.frame(x = c(1.5, 2.25, 2.75, 6))
  fitted <- ddnet("[x]", cases, "--level", 0.5, cuts = list(x = 2.5))
  expect_equal(ddnet_cells(fitted)$count, c(2, 2))
  expect_equal(colnames(confint(fitted, level = 0.95)), c("2,5 %", "97,5 %"))
  expect_equal(ddnet_cells("[x]", cases)$state, c("1.5", "2.25", "2.75", "6"))
})

test_that("remarks are R's conditions, and name arguments", {
  expect_warning(ddnet_cells(model, cbind(frame, n = 1)), "weight = \"n\"$",
                 class = "ddnet_warning")
  expect_message(ddnet_cells(model, stats::setNames(frame, c("Dose", "cured"))),
                 "'Dose' is the variable 'dose'")
  gappy <- transform(frame, cured = replace(cured, c(3, 5), NA))
  expect_warning(ddnet_cells(model, gappy), "biased")
  expect_error(ddnet_cells(model, frame, ess = 2), "^`ess` has no effect")
  expect_error(ddnet_cells(model, frame, method = "none"), "for `method`")
  expect_silent(ddnet_cells(model, frame))
})

test_that("every flag has an argument", {
  of_files <- c("output", "format", "json", "no_header", "columns", "separator",
                "encoding", "sheet", "quiet", "help", "debug", "top",
                "tables_only")
  functions <- c(ddnet_options, ddnet_query, ddnet_validate, ddnet_learn,
                 ddnet_sensitivity)
  arguments <- unlist(lapply(functions, function(f) names(formals(f))))
  for (command in c("fit", "learn", "query", "sensitivity", "predict", "score",
                    "arcs", "validate")) {
    lines <- strsplit(ask(c(command, "--help-all"))$output, "\n")[[1]]
    pattern <- "^ {2,6}(-\\w, )?--([a-z-]+).*"
    flags <- sub(pattern, "\\2", grep(pattern, lines, value = TRUE))
    expect_gt(length(flags), 0)
    expect_equal(setdiff(chartr("-", "_", flags), c(of_files, arguments)),
                 character())
  }
})
