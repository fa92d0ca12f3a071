# A fit that lasts: a plain list around the bytes of ddnet's JSON.

as_json <- c("--format=json", "-o", "\001output")

new_model <- function(job, ...) {
  answer <- run_job(job, ..., as_json, read = read_bytes)
  root <- jsonlite::parse_json(bytes_text(answer$output))
  names <- vapply(root$variables, `[[`, "", "name")
  field <- function(key) {
    texts <- lapply(root$variables, function(x) as.character(unlist(x[[key]])))
    stats::setNames(texts, names)
  }
  method <- if (!"--method" %in% job$words) root$fit[["method"]]
  structure(class = "ddnet", list(
    parents = field("parents"),
    states = stats::setNames(Map(job_states, list(job), names, field("states")),
                             names),
    method = root$fit[["method"]], cases = root$fit[["cases"]],
    missing_cells = root$fit[["missing_cells"]], level = root$fit[["level"]],
    remarks = answer$remarks, traits = job_traits(job),
    words = c(job$words, flag_words("--method", method)), saved = answer$output
  ))
}

ddnet <- function(structure, data, ...) {
  job <- new_job(structure, data, ddnet_options(...))
  say_if_refitted(job, "update = \"auto\" starts from its tables", "note")
  new_model(job, "fit", network_file, data_file)
}

ddnet_learn <- function(data, ..., start = NULL, ignore = NULL) {
  job <- new_job(start, data, ddnet_options(...))
  if (is.null(start)) job <- with_columns(job, setdiff(names(data), ignore))
  new_model(job, "learn", data_file, flag_words("--ignore", unname(ignore)),
            if (!is.null(start)) c("--start", network_file))
}

ddnet_read <- function(file) {
  new_model(new_job(NULL, NULL, NULL), "convert", "--keep-fit", "-q",
            normalizePath(file, mustWork = FALSE))
}

ddnet_write <- function(model, file) {
  run_job(new_job(model, NULL, NULL), "convert", "--keep-fit", network_file,
          paste0("--output=", path.expand(file)))
  invisible(file)
}

update.ddnet <- function(object, data = NULL, ..., newdata = data) {
  if (is.null(object$method)) {
    refuse("this network has no cases; use ddnet(it, data, update = \"auto\")")
  }
  job <- new_job(object, newdata, ddnet_options(...), "count")
  model <- new_model(job, "fit", network_file, network_file, data_file)
  model$words <- c(model$words,
                   carried_words(object$words, job$words, object$words, "fit"))
  model
}

predict.ddnet <- function(object, newdata, target, type = c("class", "prob"),
                          ...) {
  type <- match.arg(type)
  job <- cases_job(object, newdata, ...)
  bounded <- "--level" %in% job$words
  if (bounded && type == "class") refuse("`level` needs type = \"prob\"")
  # The target's column may hold placeholders. Only its past is of use.
  job$unseen <- if (!"--time" %in% job$words) target
  states <- state_values(object$states[[target]])
  what <- rep(list(0), length(states) * if (bounded) 3 else 1)
  found <- run_job(job, "predict", network_file, data_file, "--target", target,
                   "-o", output_file, read = function(file) {
                     read_csv(file, c(list(NULL, NULL), what))[-(1:2)]
                   })$output
  bounds <- if (bounded) paste0(c("lower_", "upper_"), rep(states, each = 2))
  rows <- if (.row_names_info(newdata) > 0) row.names(newdata)
  numbers <- matrix(unlist(found), ncol = length(what),
                    dimnames = list(rows, c(states, bounds)))
  if (type == "prob") {
    return(numbers)
  }
  structure(max.col(numbers, "first"), levels = states, names = rows,
            class = c(if (target %in% object$traits$ordered) "ordered",
                      "factor"))
}

cases_job <- function(model, data, ...) {
  if (missing(data) || is.null(data)) {
    refuse("a model keeps no cases; give them as a data frame")
  }
  new_job(model, data, ddnet_options(...), "cases")
}

ddnet_score <- function(model, newdata, ...) {
  job <- cases_job(model, newdata, ...)
  what <- list(NULL, log_probability = 0, variable = "", state = "",
               probability = 0, expected = "")
  found <- run_job(job, "score", network_file, data_file, "-o", output_file,
                   read = function(file) read_csv(file, what))$output[-1]
  variables <- unguarded(found$variable, names(job$states))
  found$variable <- replace(variables, !nzchar(variables), NA)
  for (key in c("state", "expected")) {
    values <- rep(NA_character_, length(variables))
    for (rows in split(seq_along(variables), found$variable)) {
      states <- job$states[[variables[rows[1]]]]
      values[rows] <- states[unguarded(found[[key]][rows], names(states))]
    }
    found[[key]] <- values
  }
  structure(found, class = "data.frame",
            row.names = .row_names_info(newdata, 0))
}
