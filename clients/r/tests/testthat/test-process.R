# The ddnet process, and what may befall it.
skip_on_os("windows")
own_id <- function() worker_id(workers[[as.character(Sys.getpid())]])

with_java_options <- function(options, code) {
  old <- Sys.getenv("DDNET_JAVA_OPTIONS")
  on.exit(Sys.setenv(DDNET_JAVA_OPTIONS = old))
  Sys.setenv(DDNET_JAVA_OPTIONS = options)
  code
}

test_that("the process is kept, and replaced if it dies", {
  expected <- estimates()
  first <- own_id()
  estimates()
  expect_equal(own_id(), first)
  tools::pskill(first, tools::SIGKILL)
  expect_equal(estimates(), expected)
  second <- own_id()
  ddnet_stop()
  expect_false(tools::pskill(second, 0))
})

test_that("an interrupt ends a command that waits", {
  expected <- estimates()
  waiting <- tempfile()
  system2("mkfifo", waiting)
  system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
  expect_equal(tryCatch(estimates(prior = waiting), interrupt = function(e) 1),
               1)
  expect_equal(estimates(), expected)
})

test_that("forked workers have their own", {
  expected <- estimates()
  own <- own_id()
  forked <- parallel::mclapply(1:4, function(i) estimates(), mc.cores = 2)
  expect_equal(forked, rep(list(expected), 4))
  expect_equal(own_id(), own)
})

test_that("a full folder gives no answer", {
  # Files stop at 50 or 100 kB, by the shell. Help is longer than 1 kB.
  limit <- "trap '' XFSZ; ulimit -f"
  expect_match(in_new_r(before = paste(limit, "100;"), quote({
    cases <- data.frame(x = rep(c("a", "b"), each = 2e5))
    cat(tryCatch(ddnet_cells("[x]", cases)$count, error = conditionMessage))
  })), "^cannot write to .*TMPDIR")
  expect_match(in_new_r(before = paste(limit, "1;"), quote({
    cat(tryCatch(ddnet_cells("[x]", data.frame(x = 1), "--help"),
                 error = conditionMessage))
  })), "full[?]$")
})

test_that("closing all connections leaves the user's next files alone", {
  expect_equal(in_new_r(quote({
    count <- function() ddnet_cells("[x]", data.frame(x = c("a", "a")))$count
    first <- count()
    closeAllConnections()
    files <- replicate(3, tempfile())
    own <- lapply(files, file, "w")
    second <- count()
    ddnet_stop()
    for (connection in own) close(connection)
    cat(first, second, file.size(files))
  })), "2 2 0 0 0")
})

test_that("neither the option encoding nor the locale recodes a name", {
  for (locale in c("LC_ALL=C", "LC_ALL=C.UTF-8")) {
    expect_equal(in_new_r(before = locale, quote({
      invisible(loadNamespace("jsonlite"))
      options(encoding = "UTF-8")
      name <- intToUtf8(c(71, 246, 20013))
      cases <- stats::setNames(data.frame(c(name, name, "a")), name)
      fitted <- ddnet(paste0("[", name, "]"), cases)
      cat(ddnet_score(fitted, cases)$state[1] == name,
          as.character(predict(fitted, cases, name)[3]) == name)
    })), "TRUE TRUE")
  }
})

test_that("it ends with an R that is killed in the middle of a command", {
  waiting <- tempfile()
  system2("mkfifo", waiting)
  # Once the shell has the FIFO open, Java is reading it. It breaks when Java
  # has gone.
  script <- paste("(exec 3>%s; kill -9 %d; trap '' PIPE; n=0;",
                  "while [ $n -lt 300 ] && printf ' ' >&3; do sleep 0.1;",
                  "n=$((n+1)); done 2>&-; [ $n -lt 300 ] && echo gone) &")
  printed <- suppressWarnings(in_new_r(bquote({
    system(sprintf(.(script), .(waiting), Sys.getpid()))
    ddnet_cells("[x]", data.frame(x = "a"), prior = .(waiting))
  })))
  expect_true("gone" %in% printed)
})

test_that("a process for one command, as on Windows, gives a long answer", {
  wrong <- strrep("x", 20000)
  answer <- ask_once(charToRaw(paste0(json_list(wrong), "\n")))
  expect_gt(nchar(jsonlite::toJSON(answer)), 8095)
  expect_equal(answer, ask(wrong))
})

test_that("what Java says spoils no answer", {
  expected <- estimates()
  said <- capture_messages(with_java_options(
    "-XX:TieredStopAtLevel=1 -Xlog:gc:stdout",
    expect_equal(c(estimates(), estimates()), rep(expected, 2))
  ))
  expect_match(said[1], "Serial")
})

test_that("a process that cannot start says why", {
  expect_error(with_java_options("-XX:+NoSuchOption", estimates()),
               "status 1: .*NoSuchOption")
})
