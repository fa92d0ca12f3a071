# The fitted tables, as arrays, as a bn.fit object, as cells and as a page.

ddnet_tables <- function(dag, data, ...) {
  job_tables(fit_job(dag, data, ...))
}

job_tables <- function(job) {
  Map(function(parents, name, estimates) {
    states <- job$states[c(name, rev(parents))]
    cells <- array(estimates, unname(lengths(states)), states)
    cells <- aperm(cells, c(1, rev(seq_along(states)[-1])))
    class(cells) <- "table"
    cells
  }, job$parents, names(job$parents), split(job$cells$estimate, job$owner))
}

# bnlearn documents this layout, and its custom.fit would take most of the time.
ddnet_fit <- function(dag, data, ...) {
  job <- fit_job(dag, data, ...)
  names <- names(job$parents)
  children <- split(rep(names, lengths(job$parents)),
                    factor(unlist(job$parents), names))
  ranked <- vapply(names, function(name) {
    is.ordered(job$columns[[name]]) ||
      (inherits(dag, "bn.fit") && inherits(dag[[name]], "bn.fit.onode"))
  }, TRUE)
  nodes <- Map(function(name, parents, children, prob, ordinal) {
    node <- list(node = name, parents = parents, children = children,
                 prob = prob)
    class(node) <- if (ordinal) "bn.fit.onode" else "bn.fit.dnode"
    node
  }, names, job$parents, children, job_tables(job), ranked)
  kind <- if (all(ranked)) "onet" else if (any(ranked)) "donet" else "dnet"
  classifier <- intersect(class(dag), c("bn.naive", "bn.tan"))
  if (length(classifier) > 0) {
    attr(nodes, "training") <- c(attr(dag, "training"),
                                 unclass(dag)[["learning"]]$args$training)
  }
  class(nodes) <- c(classifier, "bn.fit", paste0("bn.fit.", kind))
  nodes
}

ddnet_cells <- function(dag, data, ...) {
  job <- fit_job(dag, data, ...)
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

ddnet_report <- function(dag, data, file, ...) {
  job <- new_job(dag, data, ddnet_options(...))
  run_job(job, "fit", "--report", path.expand(file))
  invisible(file)
}
