# The warm `ddnet batch` process. Base R has no two-way pipe, so its answers
# come through a file, and waiting for them can be interrupted.

# By the id of the R process, since a forked worker must leave its parent's be.
workers <- new.env()

launcher <- function() {
  name <- if (.Platform$OS.type == "windows") "ddnet.cmd" else "ddnet"
  bundled <- system.file("image", "bin", name, package = "ddnet")
  chosen <- Sys.getenv("DDNET")
  if (!nzchar(chosen)) chosen <- if (nzchar(bundled)) bundled else name
  found <- if (grepl("/", chosen)) path.expand(chosen) else Sys.which(chosen)
  if (!file.exists(found)) {
    stop("cannot run ", chosen, "; set DDNET to its launcher, put that on ",
         "the path, or install the package that clients/build makes, which ",
         "holds it", call. = FALSE)
  }
  unname(found)
}

# Relative file names mean the caller's folder, so that is part of the setting.
current_setting <- function() {
  c(getwd(), Sys.getenv(c("DDNET", "DDNET_JAVA_OPTIONS")))
}

start_worker <- function() {
  program <- launcher()
  worker <- new.env()
  worker$setting <- current_setting()
  worker$folder <- tempfile("ddnet")
  dir.create(worker$folder)
  files <- file.path(worker$folder, c("answers", "id", "ended"))
  file.create(files[1:2])
  script <- paste("trap '' INT; exec 3<&0; %s batch <&3 >>%s & echo $! >%s;",
                  "exec 2>&-; wait $!; : >%s")
  worker$input <- pipe(do.call(sprintf, as.list(c(
    script, shQuote(c(program, files))
  ))), "w")
  worker$answers <- file(files[1], "r", blocking = FALSE)
  workers[[as.character(Sys.getpid())]] <- worker
  worker
}

has_ended <- function(worker) {
  file.exists(file.path(worker$folder, "ended")) || !dir.exists(worker$folder)
}

worker_id <- function(worker) {
  while (!has_ended(worker)) {
    id <- as.integer(readLines(file.path(worker$folder, "id"), warn = FALSE))
    if (length(id) > 0) {
      return(id)
    }
    Sys.sleep(0.001)
  }
  integer()
}

ddnet_stop <- function() {
  key <- as.character(Sys.getpid())
  worker <- workers[[key]]
  if (!is.null(worker)) {
    rm(list = key, envir = workers)
    tools::pskill(worker_id(worker))
    try(suppressWarnings(close(worker$input)), silent = TRUE)
    try(close(worker$answers), silent = TRUE)
    unlink(worker$folder, recursive = TRUE)
  }
  invisible(NULL)
}

.onUnload <- function(path) ddnet_stop() # nolint: object_name_linter.

# Returns the line that answers a command, or none if the process has died.
ask <- function(line) {
  if (.Platform$OS.type == "windows") {
    return(system2(launcher(), "batch", input = line, stdout = TRUE))
  }
  worker <- workers[[as.character(Sys.getpid())]]
  if (is.null(worker) || !identical(worker$setting, current_setting())) {
    ddnet_stop()
    worker <- start_worker()
  }
  answer <- character()
  on.exit(if (length(answer) == 0) ddnet_stop())
  sent <- try(silent = TRUE, {
    writeLines(line, worker$input, useBytes = TRUE)
    flush(worker$input)
  })
  ended <- inherits(sent, "try-error")
  start <- Sys.time()
  while (length(answer) == 0 && !ended) {
    Sys.sleep(min(0.05, 5e-4 + as.double(Sys.time() - start, "secs") / 100))
    ended <- has_ended(worker)
    answer <- readLines(worker$answers, n = 1, encoding = "UTF-8")
  }
  answer
}

# jsonlite takes longer to write a small network than ddnet takes to fit it.
json_texts <- function(texts) {
  texts <- gsub("([\"\\\\])", "\\\\\\1", enc2utf8(as.character(texts)))
  for (code in if (any(grepl("[\001-\037]", texts))) 1:31) {
    texts <- gsub(intToUtf8(code), sprintf("\\u%04x", code), texts,
                  fixed = TRUE)
  }
  paste0("\"", texts, "\"", recycle0 = TRUE)
}

json_list <- function(texts) {
  paste0("[", paste(json_texts(texts), collapse = ","), "]")
}

# Runs a command on files in a folder, and returns its output.
run_command <- function(words, folder) {
  line <- json_list(words)
  answer <- ask(line)
  if (length(answer) == 0) answer <- ask(line)
  if (length(answer) == 0) {
    stop(launcher(), " ended without an answer; it must be ddnet 1.2 or later",
         call. = FALSE)
  }
  answer <- jsonlite::parse_json(answer)
  messages <- gsub(paste0(folder, "/"), "", answer$messages, fixed = TRUE)
  messages <- strsplit(messages, "\n", fixed = TRUE)[[1]]
  for (text in grep("^warning: ", messages, value = TRUE)) {
    warning(sub("^warning: ", "", text), call. = FALSE)
  }
  if (answer$status != 0) {
    stop(sub("^error: ", "", utils::tail(messages, 1)), call. = FALSE)
  }
  answer$output
}
