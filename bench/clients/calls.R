# Prints the median seconds of a repeated call, and then those of bn.fit:
# calls.R EXAMPLES/r/ddnet.R MODEL_STRING CASES.csv
arguments <- commandArgs(trailingOnly = TRUE)
source(arguments[1])
frame <- utils::read.csv(arguments[3], colClasses = "factor")

seconds <- function(fit, dag) {
  times <- replicate(100, {
    start <- Sys.time()
    fit(dag, frame)
    as.double(Sys.time() - start, "secs")
  })
  stats::median(times[51:100])
}

cat(seconds(ddnet_fit, arguments[2]), "")
if (requireNamespace("bnlearn", quietly = TRUE)) {
  cat(seconds(bnlearn::bn.fit, bnlearn::model2network(arguments[2])))
}
