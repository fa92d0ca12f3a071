# Prints the median seconds of repeated calls:
# calls.R EXAMPLES/r/ddnet.R MODEL_STRING CASES.csv [NEW.csv TARGET]
# Without new cases, these are ddnet_fit and bn.fit, or NaN. With them, a
# model's fit, a query, and the predictions.
arguments <- commandArgs(trailingOnly = TRUE)
source(arguments[1])
dag <- arguments[2]
frame <- utils::read.csv(arguments[3], colClasses = "factor")

# The first half of the calls warms the process up.
seconds <- function(call, times = 100) {
  taken <- replicate(times, {
    start <- Sys.time()
    suppressMessages(call())
    as.double(Sys.time() - start, "secs")
  })
  stats::median(utils::tail(taken, times / 2))
}

if (length(arguments) > 3) {
  new <- utils::read.csv(arguments[4], colClasses = "factor")
  target <- arguments[5]
  kept <- ddnet(dag, frame)
  given <- frame[1, setdiff(names(frame), target)[1:5]]
  cat(seconds(function() ddnet(dag, frame)),
      seconds(function() ddnet_query(kept, target, given = given)),
      seconds(function() predict(kept, new, target, type = "prob"), 6))
} else if (requireNamespace("bnlearn", quietly = TRUE)) {
  graph <- bnlearn::model2network(dag)
  cat(seconds(function() ddnet_fit(dag, frame)),
      seconds(function() bnlearn::bn.fit(graph, frame)))
} else {
  cat(seconds(function() ddnet_fit(dag, frame)), NaN)
}
