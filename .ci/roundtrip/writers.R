# Writes each table of a folder in the usual ways of R, and each graph as R
# prints it.

write_table <- function(path) {
  spec <- jsonlite::fromJSON(path, simplifyVector = FALSE)
  columns <- lapply(seq_along(spec$names), function(j) {
    vapply(spec$rows, function(row) c(row[[j]], NA_character_)[1], "")
  })
  frame <- as.data.frame(stats::setNames(columns, unlist(spec$names)),
                         check.names = FALSE)
  to <- function(way) sub("json$", paste0("r-", way, ".txt"), path)
  printed <- function(way, shown) {
    writeLines(utils::capture.output(shown), to(way))
  }
  utils::write.csv(frame, to("csv"))
  utils::write.csv(frame, to("csv-bare"), row.names = FALSE, na = "")
  utils::write.csv2(frame, to("csv2"))
  utils::write.table(frame, to("table"))
  utils::write.table(frame, to("table-gaps"), na = "")
  utils::write.table(frame, to("table-bare"), row.names = FALSE)
  utils::write.table(frame, to("tabs"), sep = "\t")
  printed("print", print(frame))
  printed("print-left", print(frame, right = FALSE))
  printed("print-bare", print(frame, row.names = FALSE, width = 999))
  printed("print-narrow", print(frame, width = 40))
  printed("matrix", print(as.matrix(frame), width = 999))
  for (format in c("pipe", "simple", "rst")) {
    writeLines(knitr::kable(frame, format = format),
               to(paste0("kable-", format)))
  }
}

write_graph <- function(path) {
  arcs <- jsonlite::fromJSON(path)
  colnames(arcs) <- c("from", "to")
  to <- function(way) sub("json$", paste0("r-", way, ".txt"), path)
  utils::write.csv(arcs, to("csv"))
  utils::write.table(arcs, to("table"))
  writeLines(utils::capture.output(print(arcs)), to("print"))
  writeLines(utils::capture.output(print(as.data.frame(arcs))),
             to("print-frame"))
  writeLines(knitr::kable(arcs), to("kable"))
}

folder <- commandArgs(trailingOnly = TRUE)[[1]]
invisible(lapply(Sys.glob(file.path(folder, "table*.json")), write_table))
invisible(lapply(Sys.glob(file.path(folder, "graph*.json")), write_graph))
