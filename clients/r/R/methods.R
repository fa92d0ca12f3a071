# What R's generics do with a model.

count_text <- function(number) {
  format(number, big.mark = ",", decimal.mark = ".", scientific = FALSE)
}

model_title <- function(model) {
  paste0("A ddnet model of ", count_text(length(model$parents)),
         " variables and ", count_text(sum(lengths(model$parents))), " arcs",
         if (!is.null(model$method)) {
           paste0(", fitted to ", count_text(model$cases), " cases by ",
                  model$method)
         })
}

remark_lines <- function(remarks, severities) {
  unlist(lapply(remarks, function(remark) {
    start <- if (remark$severity == "warning") "Warning: "
    if (remark$severity %in% severities) {
      strwrap(paste0(start, remark$text), exdent = 2)
    }
  }))
}

print.ddnet <- function(x, ...) {
  given <- vapply(x$parents, paste, "", collapse = ":")
  nodes <- paste0("[", names(given), ifelse(nzchar(given), "|", ""), given, "]")
  shown <- c(utils::head(nodes, 100), if (length(nodes) > 100) "...")
  writeLines(model_title(x))
  cat(shown, sep = "", fill = TRUE, labels = " ")
  writeLines(as.character(remark_lines(x$remarks, "warning")))
  invisible(x)
}

summary.ddnet <- function(object, ...) {
  job <- with_cells(new_job(object, NULL, NULL))
  rows <- Map(function(counts, size) colSums(matrix(counts, size)),
              split(job$cells$count, job$owner), lengths(job$states))
  widths <- split(job$cells$upper - job$cells$lower, job$owner)
  tables <- data.frame(
    states = lengths(object$states), parents = lengths(object$parents),
    rows = lengths(rows), empty_rows = vapply(rows, function(n) sum(n == 0), 0),
    cases = vapply(rows, sum, 0), mean_width = vapply(widths, mean, 0),
    row.names = names(object$parents)
  )
  structure(list(title = model_title(object), tables = tables,
                 level = object$level, remarks = object$remarks),
            class = "summary.ddnet")
}

print.summary.ddnet <- function(x, digits = 3, ...) {
  writeLines(c(x$title, ""))
  print(x$tables, digits = digits)
  writeLines(c("", if (!is.null(x$level)) {
    paste0("mean_width is that of the cells' ", 100 * x$level, "% intervals.")
  }, remark_lines(x$remarks, c("note", "warning"))))
  invisible(x)
}

coef.ddnet <- function(object, ...) {
  bnlearn_tables(with_cells(new_job(object, NULL, NULL)))
}

confint.ddnet <- function(object, parm, level = object$level, ...) {
  if (is.null(object$method)) refuse("this network has no cases, so no bounds")
  cells <- ddnet_cells(object, level = level)
  if (!missing(parm)) {
    names <- names(object$parents)
    if (is.numeric(parm)) parm <- names[parm]
    absent <- setdiff(parm, names)
    if (length(absent) > 0) refuse("there is no variable '", absent[1], "'")
    cells <- cells[cells$variable %in% parm, ]
  }
  names <- paste0(cells$variable, "=", cells$state,
                  ifelse(nzchar(cells$given), "|", ""), cells$given)
  ends <- paste(format(50 + c(-50, 50) * level, trim = TRUE), "%")
  matrix(c(cells$lower, cells$upper), ncol = 2, dimnames = list(names, ends))
}

nobs.ddnet <- function(object, ...) object$cases

logLik.ddnet <- function(object, newdata = NULL, ...) {
  if (!is.null(newdata)) {
    logs <- ddnet_score(object, newdata, ...)$log_probability
    column <- intersect(values_of(object$words, weight_flags), names(newdata))
    weights <- rep(1, length(logs))
    if (length(column) > 0) weights <- as.double(newdata[[column]])
    if (any(column %in% values_of(object$words, "--sampling-weight"))) {
      # A survey's weights have no scale of their own, so take Kish's size.
      weights <- weights * sum(weights) / sum(weights^2)
    }
    cases <- sum(weights)
  } else if (isTRUE(object$missing_cells == 0)) {
    cells <- with_cells(new_job(object, NULL, NULL))$cells
    logs <- log(cells$estimate)
    weights <- cells$count
    cases <- object$cases
  } else {
    refuse("the model has no complete counts to give it; pass the cases as ",
           "`newdata`")
  }
  sizes <- lengths(object$states)
  rows <- vapply(object$parents, function(parents) prod(sizes[parents]), 0)
  structure(sum((weights * logs)[weights > 0]), df = sum(rows * (sizes - 1)),
            nobs = cases, class = "logLik")
}

as.bn.fit.ddnet <- function(x, ...) ddnet_fit(x) # nolint: object_name_linter.
