# The parents of each variable, from any way of giving a structure.

parents_in <- function(dag) {
  if (is.character(dag) && !is.matrix(dag)) {
    return(parents_in_string(dag))
  }
  if (inherits(dag, "bn.fit")) {
    return(lapply(unclass(dag), `[[`, "parents"))
  }
  if (is.matrix(dag) || is.data.frame(dag) || is.null(dag[["nodes"]])) {
    return(parents_in_arcs(dag))
  }
  Map(function(node, name) {
    undirected <- setdiff(node$nbr, c(node$parents, node$children))
    if (length(undirected) > 0) {
      stop("the edge between ", name, " and ", undirected[1],
           " has no direction; use cextend()", call. = FALSE)
    }
    as.character(node$parents)
  }, dag$nodes, names(dag$nodes))
}

parents_in_string <- function(text) {
  if (length(text) != 1 || !grepl("^\\s*(\\[[^][]+\\]\\s*)+$", text)) {
    stop("give a model string such as \"[A][B|A][C|A:B]\"", call. = FALSE)
  }
  nodes <- regmatches(text, gregexpr("(?<=\\[)[^][]+", text, perl = TRUE))[[1]]
  parents <- strsplit(sub("^[^|]*\\|?", "", nodes), ":", fixed = TRUE)
  stats::setNames(parents, sub("\\|.*", "", nodes))
}

parents_in_arcs <- function(arcs) {
  pairs <- is.list(arcs) && !is.data.frame(arcs) && all(lengths(arcs) == 2)
  arcs <- as.matrix(if (pairs) do.call(rbind, arcs) else arcs)
  if (all(c("from", "to") %in% colnames(arcs))) {
    arcs <- arcs[, c("from", "to"), drop = FALSE]
  }
  if (!is.character(arcs) || ncol(arcs) != 2) {
    stop("give a bnlearn object, a model string, or arcs as two columns of ",
         "names", call. = FALSE)
  }
  split(unname(arcs[, 1]), factor(arcs[, 2], unique(c(t(arcs)))))
}

# Returns the tables of a fitted network, with the node as first dimension.
tables_in <- function(dag) {
  if (inherits(dag, "bn.fit")) lapply(unclass(dag), `[[`, "prob") else list()
}
