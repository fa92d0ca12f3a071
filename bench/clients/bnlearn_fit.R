# Counts with bnlearn, and prints the seconds that took:
# bnlearn_fit.R NET.bif CASES.csv OUT.bif
library(bnlearn)
files <- commandArgs(trailingOnly = TRUE)
seconds <- system.time({
  network <- read.bif(files[1])
  cases <- read.csv(files[2], colClasses = "character", check.names = FALSE)
  for (name in names(network)) {
    cases[[name]] <- factor(cases[[name]], dimnames(network[[name]]$prob)[[1]])
  }
  write.bif(files[3], bn.fit(bn.net(network), cases, method = "bayes"))
})
cat(seconds[["elapsed"]], "\n")
