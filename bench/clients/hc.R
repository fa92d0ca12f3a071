# Writes bnlearn's default structure for each file, as FILE.arcs.csv:
# hc.R CASES.csv...
for (file in commandArgs(trailingOnly = TRUE)) {
  frame <- utils::read.csv(
    file,
    colClasses = "factor", check.names = FALSE, na.strings = character()
  )
  dag <- bnlearn::hc(Filter(function(column) nlevels(column) > 1, frame))
  utils::write.table(
    bnlearn::arcs(dag), paste0(file, ".arcs.csv"),
    sep = ",", quote = FALSE, row.names = FALSE, col.names = FALSE
  )
}
