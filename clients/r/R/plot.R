# Draws a model's graph, or one of its tables.

plot.ddnet <- function(x, y = NULL, ...) {
  if (is.null(y)) plot_graph(x$parents, ...) else plot_table(x, y, ...)
  invisible(x)
}

# Puts each variable below its parents, and near their mean place.
graph_places <- function(parents) {
  above <- lapply(parents, match, names(parents))
  depth <- rep(0, length(above))
  repeat {
    deeper <- vapply(above, function(places) max(-1, depth[places]) + 1, 0)
    if (all(deeper == depth)) break
    depth <- deeper
  }
  across <- as.double(seq_along(above))
  for (layer in split(seq_along(above), depth)) {
    wish <- vapply(layer, function(v) mean(across[above[[v]]]), 0)
    across[layer] <- (rank(wish, ties.method = "first") - 0.5) / length(layer)
  }
  # Layers of one width would hide an arc that skips one behind another's node.
  sway <- (depth %% 3 - 1) * 0.25 / tabulate(depth + 1)[depth + 1]
  list(x = across + sway * (max(depth) > 1),
       y = 1 - (depth + 0.5) / (max(depth) + 1), above = above,
       widest = max(tabulate(depth + 1)))
}

plot_graph <- function(parents, ...) {
  old <- graphics::par(mar = c(0, 0, 2, 0))
  on.exit(graphics::par(old))
  graphics::plot.new()
  graphics::title(...)
  at <- graph_places(parents)
  widths <- graphics::strwidth(names(parents)) + graphics::strwidth("M")
  size <- max(0.4, min(1, 1 / (at$widest * max(widths))))
  wide <- size * widths / 2
  high <- size * graphics::strheight("M")
  from <- unlist(at$above)
  to <- rep(seq_along(parents), lengths(parents))
  graphics::arrows(at$x[from], at$y[from] - high,
                   at$x[to] + (at$x[from] - at$x[to]) * wide[to],
                   at$y[to] + high, length = 0.08 * size, col = "grey35")
  graphics::rect(at$x - wide, at$y - high, at$x + wide, at$y + high,
                 col = "white", xpd = NA)
  graphics::text(at$x, at$y, names(parents), cex = size, xpd = NA)
}

plot_table <- function(model, name, main = name, ...) {
  if (!name %in% names(model$parents)) {
    refuse("there is no variable '", name, "'")
  }
  cells <- ddnet_cells(model)
  cells <- cells[cells$variable == name, ]
  states <- state_values(model$states[[name]])
  rows <- unique(cells$given)
  state <- match(cells$state, states)
  height <- length(rows) + 1 - match(cells$given, rows) +
    ((length(states) + 1) / 2 - state) * 0.6 / length(states)
  colours <- grDevices::hcl.colors(length(states), "Dark 3")
  margin <- max(graphics::strwidth(rows, "inches", cex = 0.8)) + 0.3
  old <- graphics::par(mai = c(0.9, min(margin, graphics::par("fin")[1] / 2),
                               0.9, 0.3))
  on.exit(graphics::par(old))
  graphics::plot(cells$estimate, height, xlim = 0:1, col = colours[state],
                 pch = 19, yaxt = "n", xlab = "probability", ylab = "",
                 main = main, ...)
  graphics::segments(cells$lower, height, cells$upper, col = colours[state])
  graphics::axis(2, rev(seq_along(rows)), rows, las = 1, cex.axis = 0.8)
  graphics::legend("bottom", legend = states, col = colours, pch = 19,
                   horiz = TRUE, bty = "n", inset = 1, xpd = NA, cex = 0.8)
}
