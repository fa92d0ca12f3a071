# A small trial. At the low dose 3 of 4 are cured, and at the high one 1.
frame <- data.frame(
  dose = ordered(rep(c("low", "high"), each = 4), c("low", "high")),
  cured = c(1, 1, 1, 0, 1, 0, 0, 0)
)
model <- "[dose][cured|dose]"
estimates <- function(...) {
  c(ddnet_tables(model, frame, method = "mle", ...)$cured)
}

# Returns what some code prints in a new R, which a shell starts after `before`.
in_new_r <- function(code, before = "") {
  script <- tempfile()
  writeLines(c("library(ddnet)", deparse(code)), script)
  libraries <- shQuote(paste(.libPaths(), collapse = ":"))
  system(paste0(before, " R_TESTS= R_LIBS=", libraries, " ",
                shQuote(file.path(R.home("bin"), "Rscript")), " ",
                shQuote(script), " 2>&1"), intern = TRUE, timeout = 120)
}
