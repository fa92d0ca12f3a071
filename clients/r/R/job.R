# One command on a structure and a data frame.

# These stand for a job's files among the words of a command.
network_file <- "\001dag"
data_file <- "\001data"
output_file <- "\001output"

# `use` says whether the command fits the cases ("fit"), weighs arcs by them
# ("arcs"), counts them ("count"), or takes them one by one ("cases").
new_job <- function(dag, data, words, use = "fit") {
  if (!is.null(data) && !is.data.frame(data)) {
    refuse("give the cases as a data frame, not as ", class(data)[1])
  }
  if ("--as-is" %in% words) use <- "count"
  model <- if (inherits(dag, "ddnet")) dag
  carried <- if (!is.null(data)) {
    carried_words(model$words, words, names(data), use)
  }
  job <- list(parents = if (is.null(dag)) list() else parents_in(dag),
              tables = tables_in(dag), traits = traits_in(dag), model = model,
              data = data, use = use, words = c(words, carried))
  job$needs_tables <- is.null(data) || use != "fit" || "--update" %in% words
  job$gaps <- values_of(job$words, "--na")
  job <- with_columns(job, c(names(job$parents),
                             values_of(job$words, column_flags)))
  job$states <- sapply(names(job$parents), states_of, job, simplify = FALSE)
  job$words <- c(job$words, order_words(job))
  job
}

with_columns <- function(job, used) {
  # A lag without a column of its own has that of its variable.
  lags <- if ("--time" %in% job$words) setdiff(used, names(job$data))
  bases <- sub("_lag[0-9]+$", "", lags)
  used <- c(used, bases)
  columns <- as.list(job$data)
  columns <- columns[names(columns) %in% used]
  job$columns <- Map(function(column, name) {
    if (!is_plain(column)) {
      refuse("the column '", name, "' must hold one value in each row")
    }
    as_column(column, is_measured(column, name, job))
  }, columns, names(columns))
  job$sent <- names(columns)
  derived <- bases %in% job$sent
  job$columns[lags[derived]] <- job$columns[bases[derived]]
  job
}

known_states <- function(name, job) {
  if (!is.null(job$model)) {
    return(job$model$states[[name]])
  }
  table <- job$tables[[name]]
  if (!is.null(table)) new_states(dimnames(table)[[1]])
}

# Returns whether the numbers of a column matter, and not haven's labels.
is_measured <- function(column, name, job) {
  labels <- attr(column, "labels", exact = TRUE)
  if (is.null(labels)) {
    return(TRUE)
  }
  known <- known_states(name, job)
  cut <- sub("=?[^=]*$", "", values_of(job$words, c("--bins", "--cuts")))
  cells <- as.vector(unclass(column))
  name %in% c(cut, values_of(job$words, column_flags)) ||
    (length(known) > 0 && !any(names(labels) %in% known)) ||
    ("" %in% cut && !all(cells %in% c(labels, NA)))
}

# Returns which values of a column the option `na` names.
is_gap <- function(values, job) {
  numbers <- function(texts) suppressWarnings(as.double(texts))
  if (length(job$gaps) == 0) {
    return(logical(length(values)))
  }
  gaps <- stats::na.omit(numbers(job$gaps))
  codes <- c(attr(values, "codes"), values)[seq_along(values)]
  values %in% job$gaps | numbers(values) %in% gaps | numbers(codes) %in% gaps
}

# Returns the states in order, or none if ddnet is to find or bin them.
states_of <- function(name, job) {
  known <- known_states(name, job)
  column <- job$columns[[name]]
  firm <- !is.null(known) && any(!is.null(job$model), job$needs_tables)
  if (any(firm, is.null(column), "--map" %in% job$words)) {
    return(known)
  }
  values <- some_states(column$values, !is_gap(column$values, job))
  if (column$declares) {
    return(joined_states(known, values, column))
  }
  cut <- any(c("--bins", "--cuts") %in% job$words)
  lenient <- any(c("--codes", "--unknown") %in% job$words)
  if (!cut && (lenient || all(as_text(values) %in% known))) known
}

# A fitted object keeps the levels that the data lacks.
joined_states <- function(known, own, column) {
  seen <- column$values[stats::na.omit(unique(column$codes))]
  kept <- !all(known %in% own) && (all(seen %in% known) || any(known %in% own))
  if (kept) new_states(union(known, own)) else own
}

# An ordered factor gives a sign its order.
order_words <- function(job) {
  arcs <- values_of(job$words, c("--raises", "--lowers"))
  orders <- values_of(job$words, "--order")
  ranked <- Filter(function(x) x$ordered, if (length(arcs) > 0) job$columns)
  wanted <- vapply(names(ranked), function(name) {
    !any(startsWith(orders, paste0(name, "="))) &&
      any(startsWith(arcs, paste0(name, ":")),
          endsWith(arcs, paste0(":", name)))
  }, TRUE)
  flag_words("--order", lapply(ranked[wanted], function(column) {
    names(column$values)[!is_gap(column$values, job)]
  }))
}

say_if_refitted <- function(job, remedy, severity = "warning") {
  fitted <- !is.null(job$model) || length(job$tables) > 0
  if (fitted && !job$needs_tables &&
        !any(c("--prior", "--latent") %in% job$words)) {
    tell(new_remark(severity, "refitted", "the network was fitted again, to ",
                    "this data alone; ", remedy))
  }
  job
}
