# Questions to a network, and how well it predicts.

question_job <- function(dag, data, ...) {
  say_if_refitted(new_job(dag, data, ddnet_options(...)),
                  "to ask it as it is, leave out `data`")
}

likelihood_in_order <- function(numbers, name, job) {
  if (is.null(names(numbers)) || !name %in% names(job$parents)) {
    return(numbers)
  }
  states <- job$states[[name]]
  if (is.null(states)) states <- with_cells(job)$states[[name]]
  by_name(numbers, names(states), paste0("the likelihood of '", name, "'"),
          state_names(names(numbers), states))
}

# A code for a gap must not pass for a number.
evidence_names <- function(values, name, job) {
  job$gaps <- values_of(c(job$model$words, job$words), "--na")
  gaps <- values[is_gap(values, job) & !values %in% job$states[[name]]]
  if (length(gaps) > 0) {
    refuse("`na` says that '", gaps[1], "' is missing; leave '", name,
           "' out of the evidence")
  }
  state_names(values, job$states[[name]])
}

evidence_words <- function(job, ...) {
  evidence <- Filter(length, list(...))
  unlist(use.names = FALSE, Map(function(flag, settings) {
    if (is.table(settings)) settings <- c(settings)
    values <- lapply(seq_along(settings), function(i) {
      name <- c(names(settings)[i], "")[1]
      if (flag == "likelihood") {
        return(likelihood_in_order(settings[[i]], name, job))
      }
      evidence_names(as_text(settings[[i]]), name, job)
    })
    flag_words(paste0("--", flag), stats::setNames(values, names(settings)))
  }, names(evidence), evidence))
}

# Turns a JSON list of like objects into a data frame of their single values.
as_frame <- function(entries, empty) {
  if (length(entries) == 0) {
    return(list2DF(empty))
  }
  keys <- unique(unlist(lapply(entries, function(entry) {
    names(entry)[!vapply(entry, is.list, TRUE)]
  })))
  list2DF(sapply(keys, simplify = FALSE, function(key) {
    values <- lapply(entries, `[[`, key)
    unlist(replace(values, lengths(values) == 0, NA), use.names = FALSE)
  }))
}

ddnet_query <- function(dag, data = NULL, target, ..., given = NULL, do = NULL,
                        likelihood = NULL, among = NULL, versus = NULL,
                        ahead = NULL) {
  if (missing(target) && is.character(data)) {
    target <- data
    data <- NULL
  }
  job <- question_job(dag, data, ...)
  words <- evidence_words(job, given = given, do = do, likelihood = likelihood,
                          among = among, versus = versus)
  answer <- run_json(job, "query", flag_words("--target", unname(target)),
                     flag_words("--ahead", ahead), words)
  frame <- as_frame(lapply(answer$states, function(line) {
    if (!is.null(line$ratio) && is.null(line$ratio$value)) line$ratio[] <- NaN
    numbers <- unlist(line[names(line) != "state"])
    names(numbers) <- chartr(".", "_", sub("\\.value$", "", names(numbers)))
    as.list(numbers)
  }))
  states <- lapply(seq_along(target), function(place) {
    names <- vapply(answer$states, function(line) line$state[[place]], "")
    state_values(job_states(job, target[place], names))
  })
  list2DF(c(stats::setNames(states, target), frame))
}

ddnet_sensitivity <- function(dag, data = NULL, target, ..., given = NULL,
                              do = NULL, likelihood = NULL, among = NULL) {
  if (missing(target) && is.character(data)) {
    target <- data
    data <- NULL
  }
  job <- question_job(dag, data, ...)
  words <- evidence_words(job, given = given, do = do, likelihood = likelihood,
                          among = among)
  answer <- run_json(job, "sensitivity", "--target", target, words)
  rows <- lapply(answer$rows, function(row) {
    row$given <- paste(unlist(row$parents), unlist(row$given),
                       sep = "=", collapse = ";")
    row
  })
  texts <- character()
  list(findings = as_frame(answer$findings,
                           list(variable = texts, information = double())),
       rows = as_frame(rows, list(variable = texts, given = texts,
                                  cases = double(), share = double())))
}

ddnet_arcs <- function(dag, data, ...) {
  answer <- run_json(new_job(dag, data, ddnet_options(...), "arcs"), "arcs")
  lapply(answer[c("arcs", "missing")], as_frame,
         list(parent = character(), child = character(), gain = double()))
}

ddnet_validate <- function(dag, data, target, ..., as_is = NULL, learn = FALSE,
                           report = NULL) {
  tested <- if (is.null(as_is)) inherits(dag, "ddnet") && !learn else as_is
  job <- new_job(dag, data, c(ddnet_options(...), if (tested) "--as-is",
                              if (learn) "--learn"))
  if (is.null(as_is) && !learn) {
    say_if_refitted(job, paste("as_is = TRUE tests its own tables, and",
                               "as_is = FALSE its structure"))
  }
  page <- if (!is.null(report)) c("--report", path.expand(report))
  answer <- run_json(job, "validate", page,
                     flag_words("--target", unname(target)))
  stats::setNames(Map(function(name, scores) {
    states <- job_states(job, name, unlist(scores$states))
    as_scores(scores, state_values(states))
  }, target, answer$targets), target)
}

as_numbers <- function(values) {
  vapply(values, function(value) if (is.null(value)) NA else value, 0)
}

as_scores <- function(target, states) {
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
