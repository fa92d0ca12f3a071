# The fitted tables, as arrays, as a bn.fit object, as cells and as a page.

fit_job <- function(dag, data, ...) {
  say_if_refitted(new_job(dag, data, ddnet_options(...)),
                  "ddnet() keeps a fit, and update() adds cases to it")
}

ddnet_tables <- function(dag, data = NULL, ...) {
  job_tables(with_cells(fit_job(dag, data, ...), bounds = FALSE))
}

job_tables <- function(job, numbers = job$cells$estimate) {
  Map(function(parents, name, numbers) {
    states <- lapply(job$states[c(name, rev(parents))], state_values)
    cells <- array(numbers, unname(lengths(states)), states)
    cells <- aperm(cells, c(1, rev(seq_along(states)[-1])))
    class(cells) <- "table"
    cells
  }, job$parents, names(job$parents), split(numbers, job$owner))
}

# bn.fit leaves a root's one dimension without a name.
bnlearn_tables <- function(job) {
  lapply(job_tables(job), function(table) {
    if (length(dim(table)) == 1) names(dimnames(table)) <- NULL
    table
  })
}

job_traits <- function(job) {
  ordered <- names(Filter(function(column) column$ordered, job$columns))
  utils::modifyList(job$traits,
                    list(ordered = union(job$traits$ordered, ordered)))
}

# bnlearn documents this layout, and its custom.fit would take most of the time.
ddnet_fit <- function(dag, data = NULL, ...) {
  job <- with_cells(fit_job(dag, data, ...), bounds = FALSE)
  names <- names(job$parents)
  children <- split(rep(names, lengths(job$parents)),
                    factor(unlist(job$parents), names))
  traits <- job_traits(job)
  ranked <- names %in% traits$ordered
  nodes <- Map(function(name, parents, children, prob, ordinal) {
    node <- list(node = name, parents = parents, children = children,
                 prob = prob)
    class(node) <- if (ordinal) "bn.fit.onode" else "bn.fit.dnode"
    node
  }, names, job$parents, children, bnlearn_tables(job), ranked)
  kind <- if (all(ranked)) "onet" else if (any(ranked)) "donet" else "dnet"
  attr(nodes, "training") <- traits$training
  class(nodes) <- c(traits$classifier, "bn.fit", paste0("bn.fit.", kind))
  nodes
}

ddnet_cells <- function(dag, data = NULL, ...) {
  job <- with_cells(fit_job(dag, data, ...))
  given <- Map(function(parents, states) {
    rows <- ""
    for (parent in parents) {
      pairs <- paste0(";", parent, "=", job$states[[parent]])
      rows <- paste0(rep(rows, each = length(pairs)), pairs)
    }
    rep(substring(rows, 2), each = length(states))
  }, job$parents, job$states)
  list2DF(c(
    list(variable = names(job$parents)[job$owner],
         given = unlist(given, use.names = FALSE),
         state = unlist(Map(rep_len, job$states, lengths(given)),
                        use.names = FALSE)),
    job$cells[c("estimate", "count", "lower", "upper")]
  ))
}

ddnet_report <- function(dag, data = NULL, file, ...) {
  if (missing(file) && is.character(data)) {
    return(ddnet_report(dag, NULL, data, ...))
  }
  run_fit(fit_job(dag, data, ...), "--report", path.expand(file))
  invisible(file)
}
