# Writes a job's files, and runs a command on them.

# ddnet runs the state fastest, and then the last parent; R runs the first.
table_json <- function(name, job) {
  table <- job$tables[[name]]
  states <- job$states[c(name, job$parents[[name]])]
  if (is.null(table) || !all(mapply(setequal, dimnames(table), states))) {
    return("")
  }
  places <- unname(Map(match, states, dimnames(table)))
  cells <- do.call(`[`, c(list(unclass(table)), places, drop = FALSE))
  cells <- aperm(cells, c(1, rev(seq_along(states)[-1])))
  paste0(",\"table\":", json_list(sprintf("%.17g", cells)))
}

network_bytes <- function(job) {
  if (!is.null(job$model)) {
    return(job$model$saved)
  }
  names <- as.character(names(job$parents))
  used <- job$needs_tables ||
    any(c("--prior", "--latent", "--missing") %in% job$words)
  variables <- paste0(
    "{\"name\":", json_texts(names),
    ",\"states\":", vapply(lapply(job$states, base::names), json_list, ""),
    ",\"parents\":", vapply(job$parents, json_list, ""),
    if (used) vapply(names, table_json, "", job) else "", "}",
    collapse = ",", recycle0 = TRUE
  )
  charToRaw(paste0("{\"variables\":[", variables, "]}"))
}

# Returns a column with ddnet's names for its values. An empty one is missing.
as_sent <- function(column, name, job) {
  states <- job$states[[name]]
  values <- column$values
  if (name %in% job$unseen) {
    return(new_column("texts", "", rep(NA_integer_, nrow(job$data))))
  }
  if (column$kind == "numbers") {
    texts <- if (length(values) <= length(states)) as_text(values)
    if (is.null(attr(states, "codes")) &&
          (is.null(texts) || !all(texts %in% states))) {
      return(column)
    }
    values <- as_text(values)
  }
  column$values <- state_names(values, states)
  column$values[is_gap(values, job) & !values %in% states] <- ""
  column
}

send_job <- function(job, words, folder) {
  if (!is.null(job$data)) {
    columns <- stats::setNames(vector("list", ncol(job$data)), names(job$data))
    columns[names(columns) %in% job$sent] <-
      Map(as_sent, job$columns[seq_along(job$sent)], job$sent, list(job))
    write_frame(columns, nrow(job$data), file.path(folder, "data"))
  }
  files <- words %in% c(network_file, data_file, output_file)
  words[files] <- file.path(folder, substring(words[files], 2))
  answer <- ask(words)
  answer$remarks <- read_remarks(answer$remarks, folder)
  answer
}

# read.csv leaves the gaps of a text column blank.
blank_notes <- function(job) {
  fresh <- job$use == "fit" && is.null(job$model) && !"" %in% job$gaps
  blank <- Filter(function(column) {
    is.character(column$values) && "" %in% column$values
  }, if (fresh) job$columns)
  if (length(blank) > 0) {
    list(new_remark("note", "blank-state", "A blank is a state of ",
                    toString(sQuote(names(blank), FALSE)),
                    ". If it means missing, add na = \"\"."))
  }
}

# Returns a command's remarks and its `output`: what `read` makes of the file
# that output_file stands for, or else what was printed.
run_job <- function(job, ..., read = NULL) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  words <- c(..., job$words)
  if (is.null(job$data)) words <- words[words != data_file]
  write_bytes(list(network_bytes(job)), file.path(folder, "dag"))
  answer <- send_job(job, words, folder)
  # A column may be a variable's under another spelling, or by a code book.
  if (any(endsWith(vapply(answer$remarks, `[[`, "", "text"), "was not sent"))) {
    plain <- names(Filter(is_plain, as.list(job$data)))
    answer <- send_job(with_columns(job, plain), words, folder)
  }
  answer$remarks <- c(blank_notes(job), answer$remarks)
  idle <- if (job$use == "cases") c("ignored-column", "many-missing")
  # A model gave its fit's warnings when it was made, and prints them.
  if (!is.null(job$model)) idle <- c(idle, "saved")
  for (remark in answer$remarks) if (!remark$kind %in% idle) tell(remark)
  if (answer$status != 0) refuse(trimws(answer$messages))
  if (!is.null(read)) answer$output <- read(file.path(folder, "output"))
  answer
}

run_json <- function(job, command, ...) {
  answer <- run_job(job, command, network_file, data_file, "--json", ...)
  jsonlite::parse_json(answer$output)
}

# Runs what gives the outputs of a fit. A model without data needs no new one.
run_fit <- function(job, ...) {
  kept <- is.null(job$data) && !is.null(job$model)
  if (is.null(job$data) && !kept) refuse("only a model needs no `data`")
  run_job(job, if (kept) c("convert", "--keep-fit") else "fit", network_file,
          data_file, ...)
}

# Returns the states of a variable, now that ddnet has named them.
job_states <- function(job, name, names) {
  own <- job$states[[name]]
  if (is.null(own)) own <- job$columns[[name]]$values
  found_states(names, if (is.character(own)) own)
}

# Returns the job with all its cells, and the states that were found.
# Intervals take a third of a fit's time. Without them, the counts are NA too.
with_cells <- function(job, bounds = TRUE) {
  lean <- if (!bounds && !is.null(job$data)) "--tables-only"
  what <- list(variable = "", NULL, state = "", estimate = 0, count = 0, NULL,
               lower = 0, upper = 0, NULL)
  cells <- run_fit(job, "--format=csv", "-o", output_file, lean,
                   read = function(file) read_csv(file, what))$output
  job$cells <- cells[nzchar(names(what))]
  job$owner <- match(cells$variable, unique(cells$variable))
  found <- lengths(job$states) == 0
  job$states[found] <- Map(function(name, states) {
    job_states(job, name, unguarded(unique(states), NULL))
  }, names(job$states)[found], split(cells$state, job$owner)[found])
  job
}
