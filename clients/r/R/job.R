# One command on a structure and a data frame.

new_job <- function(dag, data, words) {
  stopifnot(is.null(data) || is.data.frame(data))
  job <- list(parents = parents_in(dag), tables = tables_in(dag), words = words,
              columns = if (!is.null(data)) lapply(data, as_column))
  job$needs_tables <- is.null(data) || any(c("--update", "--as-is") %in% words)
  job$states <- sapply(names(job$parents), states_of, job, simplify = FALSE)
  job$words <- c(words, order_words(job))
  job
}

# Returns the states in order, or none if ddnet is to find or bin them.
states_of <- function(name, job) {
  known <- dimnames(job$tables[[name]])[[1]]
  column <- job$columns[[name]]
  if (is.null(column) || (job$needs_tables && !is.null(known))) {
    return(known)
  }
  own <- levels(column)
  cut <- is.null(own) && any(c("--bins", "--cuts") %in% job$words)
  if (cut || all(known %in% own)) {
    return(own)
  }
  seen <- as.character(stats::na.omit(unique(column)))
  if (all(seen %in% known) || any(known %in% own)) union(known, own) else own
}

# An ordered factor gives a sign its order.
order_words <- function(job) {
  arcs <- values_of(job$words, c("--raises", "--lowers"))
  orders <- values_of(job$words, "--order")
  ranked <- Filter(is.ordered, if (length(arcs) > 0) job$columns)
  wanted <- vapply(names(ranked), function(name) {
    !any(startsWith(orders, paste0(name, "="))) &&
      any(startsWith(arcs, paste0(name, ":")),
          endsWith(arcs, paste0(":", name)))
  }, TRUE)
  flag_words("--order", lapply(ranked[wanted], levels))
}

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

write_network <- function(job, file) {
  names <- names(job$parents)
  used <- job$needs_tables ||
    any(c("--prior", "--latent", "--missing") %in% job$words)
  variables <- paste0(
    "{\"name\":", json_texts(names),
    ",\"states\":", vapply(job$states, json_list, ""),
    ",\"parents\":", vapply(job$parents, json_list, ""),
    if (used) vapply(names, table_json, "", job), "}", collapse = ","
  )
  writeLines(paste0("{\"variables\":[", variables, "]}"), file, useBytes = TRUE)
}

run_job <- function(job, command, ...) {
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  words <- file.path(folder, "dag")
  write_network(job, words)
  if (!is.null(job$columns)) {
    used <- names(job$columns)
    # Where a variable has no column of its name, ddnet may find another.
    if (all(names(job$parents) %in% used) && !"--map" %in% job$words) {
      used <- c(names(job$parents), used[tolower(used) %in% tolower(job$words)])
    }
    words <- c(words, file.path(folder, "data"), "--separator=,")
    write_cases(job$columns, used, job$states, words[2])
  }
  run_command(c(command, words, "-q", ..., job$words), folder)
}

# Fits, and returns the job with the states that were found and all the cells.
fit_job <- function(dag, data, ...) {
  job <- new_job(dag, data, ddnet_options(...))
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  run_job(job, "fit", "-o", file)
  cells <- scan(file, sep = ",", quote = "\"", skip = 1, quiet = TRUE,
                na.strings = character(), encoding = "UTF-8",
                what = list(variable = "", NULL, state = "", estimate = 0,
                            count = 0, NULL, lower = 0, upper = 0, NULL))
  job$cells <- cells[lengths(cells) > 0]
  job$owner <- match(cells$variable, unique(cells$variable))
  found <- lengths(job$states) == 0
  job$states[found] <- lapply(split(cells$state, job$owner)[found], unique)
  job
}
