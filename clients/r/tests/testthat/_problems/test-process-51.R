# Extracted from test-process.R:51

# setup ------------------------------------------------------------------------
library(testthat)
test_env <- simulate_test_env(package = "ddnet", path = "..")
attach(test_env, warn.conflicts = FALSE)

# prequel ----------------------------------------------------------------------
skip_on_os("windows")
own_id <- function() worker_id(workers[[as.character(Sys.getpid())]])
with_java_options <- function(options, code) {
  old <- Sys.getenv("DDNET_JAVA_OPTIONS")
  on.exit(Sys.setenv(DDNET_JAVA_OPTIONS = old))
  Sys.setenv(DDNET_JAVA_OPTIONS = options)
  code
}

# test -------------------------------------------------------------------------
limit <- "trap '' XFSZ; ulimit -f"
expect_match(in_new_r(before = paste(limit, "100;"), quote({
    cases <- data.frame(x = rep(c("a", "b"), each = 2e5))
    cat(tryCatch(ddnet_cells("[x]", cases)$count, error = conditionMessage))
  })), "^cannot write to .*TMPDIR")
expect_match(in_new_r(before = paste(limit, "1;"), quote({
    cat(tryCatch(ddnet_cells("[x]", NULL, "--help"), error = conditionMessage))
  })), "full[?]$")
