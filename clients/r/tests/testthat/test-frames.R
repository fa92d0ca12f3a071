# Frames reach ddnet as they are. Expected counts are those of table().
counts <- function(column, ...) {
  cells <- ddnet_cells("[x]", list2DF(list(x = column)), method = "mle", ...)
  stats::setNames(cells$count, cells$state)
}

labelled <- function(cells, labels, ...) {
  structure(cells, labels = labels, ..., class = "haven_labelled")
}

test_that("random frames of every column type return their counts", {
  texts <- c("", " ", "''", "a", " a", "A", "NA", "<NA>", "?", "Total", "x",
             "#1", "=1", "1", "1.0", "q\",\n", "\u00e9", "e\u0301", "1,5")
  kinds <- list(
    texts, factor(texts), ordered(texts, rev(texts)), factor(1:300),
    c(TRUE, FALSE), c(-3L, 0L, 70000L), c(-1.5, 0, 1.234, 2.5),
    as.Date("2024-01-01") + 0:2, as.difftime(1:3, units = "days"),
    as.POSIXct("2024-01-01 12:30:01", "UTC") + 0:2,
    iconv(c("\u00e9", "\u00f6"), "UTF-8", "latin1")
  )
  for (seed in seq_along(kinds)) {
    set.seed(seed)
    size <- if (seed < 3) 20000 else sample(c(60, 300), 1)
    cases <- list2DF(lapply(c(x = kinds[seed], y = sample(kinds, 1)),
                            function(values) {
                              values[sample(length(values) + 1, size, TRUE)]
                            }))
    fitted <- suppressWarnings(ddnet("[x][y|x]", cases, method = "mle"))
    cells <- suppressWarnings(ddnet_cells(fitted))
    cells <- cells[cells$count > 0, ]
    x <- enc2utf8(as.character(cases$x))
    y <- enc2utf8(as.character(cases$y))
    keys <- c(paste("", x)[!is.na(x)],
              paste0("x=", x, " ", y)[!is.na(x) & !is.na(y)])
    found <- rep(paste(cells$given, cells$state), cells$count)
    expect_equal(sort(found, method = "radix"), sort(keys, method = "radix"))
  }
})

test_that("an NA level and a blank level keep their cases", {
  column <- addNA(factor(c("", "", "<NA>", NA, NA, NA)))
  expect_message(found <- counts(column), "A blank is a state of 'x'")
  expect_equal(found, stats::setNames(c(2, 1, 3), levels(column)))
  cases <- data.frame(x = column, y = column)
  fitted <- ddnet_learn(cases[rep(1:6, 20), ])
  expect_equal(predict(fitted, cases, "y"), column)
  answer <- ddnet_query(fitted, "y", given = list(x = NA))
  expect_true(is.na(answer$y[which.max(answer$probability)]))
})

test_that("haven's labels are the states, and its codes still serve", {
  sex <- labelled(c(1, 2, 2, 2, 3, 9), c(male = 1, female = 2, refused = 9),
                  na_values = 9)
  expect_equal(counts(sex), c(male = 1, female = 3, "3" = 1))
  expect_equal(unname(counts(sex, cuts = list(x = 1.5))), c(1, 4))
  expect_equal(counts(sex, na = 3), c(male = 1, female = 3))
  fitted <- ddnet("[sex][y|sex]", list2DF(list(sex = sex, y = 1:6 > 1)),
                  method = "k2")
  for (given in list(2, "female")) {
    answer <- ddnet_query(fitted, "y", given = list(sex = given))
    expect_equal(answer$probability, c(1, 4) / 5)
    expect_equal(c(predict(fitted, data.frame(sex = given), "y", "prob")),
                 c(1, 4) / 5)
  }
})

test_that("numbers that R prints alike are one state", {
  expect_equal(counts(c(0.1 + 0.2, 0.3, 1e5)), c("0.3" = 2, "100000" = 1))
})

test_that("na marks gaps in every type", {
  numbers <- c(1, 1, 1, 1, 1, 2, -99)
  for (column in list(numbers, factor(numbers), as.character(numbers))) {
    expect_equal(counts(column, na = -99), c("1" = 5, "2" = 1))
  }
  expect_equal(counts(c("a", "a", "a", ""), na = ""), c(a = 3))
})

test_that("no case is taken for a header or a total", {
  cases <- data.frame(x = factor(c("x", "a", "x", "Total"),
                                 c("a", "x", "Total")), n = c(1, 2, 1, 4))
  expect_silent(cells <- ddnet_cells("[x]", cases, weight = "n"))
  expect_equal(cells$count, c(2, 2, 4))
})

test_that("only used columns are sent", {
  wide <- cbind(frame, note = c(strrep("x", 1e6), letters[1:7]))
  wide$parts <- as.list(1:8)
  folder <- new_folder()
  send_job(new_job(model, wide, NULL), "--version", folder)
  expect_lt(file.size(file.path(folder, "data")), 200)
  expect_equal(ddnet_cells(model, wide), ddnet_cells(model, frame))
  expect_error(ddnet_cells("[parts]", wide), "one value in each row")
})
