# Questions to a network, and how well it predicts.

ddnet_query <- function(dag, data, target, ..., given = NULL, do = NULL,
                        likelihood = NULL, versus = NULL) {
  flags <- c("--target", "--given", "--do", "--likelihood", "--versus")
  words <- Map(flag_words, flags,
               list(unname(target), given, do, likelihood, versus))
  output <- run_job(new_job(dag, data, ddnet_options(...)), "query", "--json",
                    unlist(words, use.names = FALSE))
  lines <- lapply(jsonlite::parse_json(output)$states, function(line) {
    if (!is.null(line$ratio) && is.null(line$ratio$value)) line$ratio[] <- NaN
    numbers <- unlist(line[names(line) != "state"])
    names(numbers) <- chartr(".", "_", sub("\\.value$", "", names(numbers)))
    c(stats::setNames(as.list(line$state), target), numbers)
  })
  list2DF(do.call(Map, c(list(f = c), lines)))
}

ddnet_validate <- function(dag, data, target, ..., as_is = FALSE,
                           report = NULL) {
  job <- new_job(dag, data, c(ddnet_options(...), if (as_is) "--as-is"))
  page <- if (!is.null(report)) c("--report", path.expand(report))
  output <- run_job(job, "validate", "--json", page,
                    flag_words("--target", unname(target)))
  targets <- lapply(jsonlite::parse_json(output)$targets, as_scores)
  stats::setNames(targets, target)
}

as_numbers <- function(values) {
  vapply(values, function(value) if (is.null(value)) NA else value, 0)
}

as_scores <- function(target) {
  states <- unlist(target$states)
  scores <- lapply(list(target, target$standard_errors, target$baseline),
                   function(part) {
                     as_numbers(c(part[c("error", "log_loss", "brier")],
                                  part$auc))
                   })
  bins <- Map(function(state, bins) {
    data.frame(state, do.call(rbind, lapply(bins, as_numbers)))
  }, states, target$calibration)
  list(
    cases = target$cases,
    scores = data.frame(
      value = scores[[1]], standard_error = scores[[2]], baseline = scores[[3]],
      row.names = c("error", "log_loss", "brier", paste0("auc_", states))
    ),
    confusion = matrix(unlist(target$confusion), length(states), byrow = TRUE,
                       dimnames = list(true = states, predicted = states)),
    calibration = do.call(rbind, unname(bins))
  )
}
