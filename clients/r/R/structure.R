# The parents of each variable, from any way of giving a structure.

parents_in <- function(dag) {
  if (inherits(dag, "ddnet")) {
    return(dag$parents)
  }
  if (is.character(dag) && !is.matrix(dag)) {
    return(parents_in_string(dag))
  }
  if (inherits(dag, "bn.fit")) {
    return(lapply(unclass(dag), `[[`, "parents"))
  }
  if (!is.null(dim(dag)) || is.null(dag[["nodes"]])) {
    return(parents_in_arcs(dag))
  }
  parents_in_nodes(dag$nodes)
}

parents_in_nodes <- function(nodes) {
  Map(function(node, name) {
    undirected <- setdiff(node$nbr, c(node$parents, node$children))
    if (length(undirected) > 0) {
      refuse("the edge between ", name, " and ", undirected[1],
             " has no direction; use cextend()")
    }
    as.character(node$parents)
  }, nodes, names(nodes))
}

parents_in_string <- function(text) {
  if (length(text) != 1 || !grepl("^\\s*(\\[[^][]+\\]\\s*)+$", text)) {
    refuse("give a model string such as \"[A][B|A][C|A:B]\"; ddnet_read opens ",
           "a file")
  }
  nodes <- regmatches(text, gregexpr("(?<=\\[)[^][]+", text, perl = TRUE))[[1]]
  parents <- strsplit(sub("^[^|]*\\|?", "", nodes), ":", fixed = TRUE)
  stats::setNames(parents, sub("\\|.*", "", nodes))
}

end_names <- list(c("from", "to"), c("parent", "child"))

has_ends <- function(names) {
  any(vapply(end_names, function(ends) all(ends %in% names), TRUE))
}

# Returns arcs as two columns. Ends that have names are taken by them.
arc_ends <- function(arcs) {
  if (is.list(arcs) && !is.data.frame(arcs) && all(lengths(arcs) == 2)) {
    return(do.call(rbind, lapply(arcs, function(x) arc_ends(rbind(unlist(x))))))
  }
  for (ends in end_names) {
    if (all(ends %in% colnames(arcs))) arcs <- arcs[, ends, drop = FALSE]
  }
  arcs <- as.matrix(arcs)
  if (!is.character(arcs) || ncol(arcs) != 2) {
    refuse("give a bnlearn object, a model string, or arcs as two columns of ",
           "names")
  }
  unname(arcs)
}

parents_in_arcs <- function(arcs) {
  arcs <- arc_ends(arcs)
  split(arcs[, 1], factor(arcs[, 2], unique(c(t(arcs)))))
}

# Returns the tables of a bn.fit, with the node and then its parents in order.
tables_in <- function(dag) {
  lapply(if (inherits(dag, "bn.fit")) unclass(dag), function(node) {
    family <- c(node$node, node$parents)
    named <- length(family) > 1 && setequal(names(dimnames(node$prob)), family)
    if (named) aperm(node$prob, family) else node$prob
  })
}

# Returns what a bn.fit says beside its tables: which nodes are ordinal, and
# whether it is a classifier, and of what.
traits_in <- function(dag) {
  if (inherits(dag, "ddnet")) {
    return(dag$traits)
  }
  nodes <- if (inherits(dag, "bn.fit")) unclass(dag)
  classifier <- intersect(class(dag), c("bn.naive", "bn.tan"))
  list(
    ordered = names(Filter(function(x) inherits(x, "bn.fit.onode"), nodes)),
    classifier = classifier,
    training = if (length(classifier) > 0) {
      c(attr(dag, "training"), unclass(dag)[["learning"]]$args$training)
    }
  )
}
