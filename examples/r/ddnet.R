# Fits a bnlearn graph's tables with ddnet. It needs the package jsonlite.
#
# Source this file, and call ddnet_fit or ddnet_cells with a graph and a frame.
# Further arguments are options of `ddnet fit`. The program is found through
# the environment variable DDNET, or else on the path.

#' Returns a bn.fit object with ddnet's tables.
ddnet_fit <- function(dag, data, ...) {
  if (inherits(dag, "bn.fit")) dag <- bnlearn::bn.net(dag)
  ranked <- intersect(names(dag$nodes), names(Filter(is.ordered, data)))
  tables <- ddnet_tables(dag, data, ...)
  if (length(ranked) == 0) {
    return(bnlearn::custom.fit(dag, tables))
  }
  bnlearn::custom.fit(dag, tables, ordinal = ranked)
}

#' Returns each node's table as an array: the node first, then its parents.
ddnet_tables <- function(dag, data, ...) {
  variables <- ddnet_run(dag, data, ...)
  lapply(variables, function(variable) {
    # ddnet runs the last parent fastest, and R the first.
    family <- c(variable$name, rev(variable$parents))
    states <- lapply(variables[family], `[[`, "states")
    cells <- array(t(variable$table$probabilities), lengths(states), states)
    dim(cells) <- unname(dim(cells))
    dimnames(cells) <- states
    as.table(aperm(cells, c(variable$name, variable$parents)))
  })
}

#' Returns a data frame with a line for each cell, its count and its interval.
ddnet_cells <- function(dag, data, ...) {
  tables <- lapply(ddnet_run(dag, data, ...), function(variable) {
    rows <- variable$table
    given <- vapply(seq_len(nrow(rows)), function(row) {
      if (length(variable$parents) == 0) {
        return("")
      }
      paste(variable$parents, rows$given[row, ], sep = "=", collapse = ";")
    }, character(1))
    data.frame(
      variable = variable$name,
      given = rep(given, each = length(variable$states)),
      state = variable$states,
      estimate = c(t(rows$probabilities)),
      count = c(t(rows$counts)),
      lower = c(t(rows$lower)),
      upper = c(t(rows$upper))
    )
  })
  do.call(rbind, unname(tables))
}

ddnet_run <- function(dag, data, ...) {
  nodes <- if (inherits(dag, "bn.fit")) unclass(dag) else dag$nodes
  stopifnot(is.list(nodes), is.data.frame(data))
  data[] <- lapply(data, function(column) {
    if (is.logical(column)) column <- factor(column, c(FALSE, TRUE))
    if (is.character(column)) factor(column) else column
  })
  variables <- lapply(names(nodes), function(name) {
    node <- nodes[[name]]
    undirected <- setdiff(node$nbr, c(node$parents, node$children))
    if (length(undirected) > 0) {
      stop("the edge between ", name, " and ", undirected[1],
           " has no direction; use cextend()", call. = FALSE)
    }
    list(name = jsonlite::unbox(name), parents = as.character(node$parents),
         states = as.character(levels(data[[name]])))
  })
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  files <- file.path(folder, c("dag", "data", "fit.json", "messages"))
  writeLines(jsonlite::toJSON(list(variables = variables)), files[1],
             useBytes = TRUE)
  ddnet_write(data, files[2])
  words <- c("fit", files[1:2], "--separator=,", "-qo", files[3], ...)
  status <- suppressWarnings(
    system2(Sys.getenv("DDNET", "ddnet"), shQuote(words), stderr = files[4])
  )
  ddnet_report(gsub(paste0(folder, "/"), "", fixed = TRUE,
                    readLines(files[4], encoding = "UTF-8")), status)
  ddnet_read(files[3])
}

# write.csv would spoil names that the session's locale cannot hold.
ddnet_write <- function(data, file) {
  quoted <- function(values) {
    text <- gsub("\"", "\"\"", enc2utf8(as.character(values)), fixed = TRUE)
    ifelse(is.na(values), "", paste0("\"", text, "\""))
  }
  lines <- do.call(paste, c(unname(lapply(data, quoted)), sep = ","))
  writeLines(c(paste(quoted(names(data)), collapse = ","), lines), file,
             useBytes = TRUE)
}

ddnet_report <- function(messages, status) {
  for (text in grep("^warning: ", messages, value = TRUE)) {
    warning(sub("^warning: ", "", text), call. = FALSE)
  }
  if (status == 127) stop("cannot run ddnet; set DDNET to its launcher")
  if (status != 0) {
    stop(sub("^error: ", "", utils::tail(messages, 1)), call. = FALSE)
  }
}

# jsonlite's own simplification would turn the state "NA" into a missing value.
ddnet_read <- function(file) {
  variables <- lapply(jsonlite::read_json(file)$variables, function(variable) {
    rows <- data.frame(row = seq_along(variable$table))
    for (key in c("given", "probabilities", "counts", "lower", "upper")) {
      values <- lapply(variable$table, function(row) unlist(row[[key]]))
      rows[[key]] <- do.call(rbind, values)
    }
    list(name = variable$name, states = unlist(variable$states),
         parents = as.character(unlist(variable$parents)), table = rows)
  })
  stats::setNames(variables, vapply(variables, `[[`, "", "name"))
}
