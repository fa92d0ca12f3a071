# The warm `ddnet batch` process. Base R has no two-way pipe, so its answers
# come through a file, and waiting for them can be interrupted. All goes as
# bytes, which no option of R's recodes.

# By the id of the R process, since a forked worker must leave its parent's be.
workers <- new.env()

launcher <- function() {
  name <- if (.Platform$OS.type == "windows") "ddnet.cmd" else "ddnet"
  bundled <- system.file("image", "bin", name, package = "ddnet")
  chosen <- Sys.getenv("DDNET")
  if (!nzchar(chosen)) chosen <- if (nzchar(bundled)) bundled else name
  found <- if (grepl("/", chosen)) path.expand(chosen) else Sys.which(chosen)
  if (!file.exists(found)) {
    refuse("cannot run ", chosen, "; set DDNET to its launcher, put that on ",
           "the path, or install the package that clients/build makes, which ",
           "holds it")
  }
  unname(found)
}

# Relative file names mean the caller's folder, so that is part of the setting.
current_setting <- function() {
  c(getwd(), Sys.getenv(c("DDNET", "DDNET_JAVA_OPTIONS")))
}

start_worker <- function() {
  program <- launcher()
  worker <- list(setting = current_setting(), folder = new_folder())
  files <- file.path(worker$folder, c("answers", "errors", "id", "ended"))
  file.create(files[1:3])
  script <- paste("trap '' INT; exec 3<&0 2>/dev/null;",
                  "%s batch --parent=%s <&3 >>%s 2>>%s & echo $! >%s;",
                  "exec 3<&- <&-; wait $!; echo $? >%s")
  worker$input <- pipe(do.call(sprintf, as.list(c(
    script, shQuote(c(program, Sys.getpid(), files))
  ))), "wb")
  workers[[as.character(Sys.getpid())]] <- worker
  worker
}

# After closeAllConnections(), the pipe's number may be that of the user's file.
has_input <- function(worker) {
  number <- as.integer(worker$input)
  number %in% getAllConnections() &&
    identical(attr(getConnection(number), "conn_id"),
              attr(worker$input, "conn_id"))
}

has_ended <- function(worker) {
  file.exists(file.path(worker$folder, "ended")) || !dir.exists(worker$folder)
}

# A full folder would never get the id, so the wait has an end.
worker_id <- function(worker) {
  for (attempt in 1:1000) {
    id <- read_text(file.path(worker$folder, "id"))
    if (has_ended(worker)) break
    if (endsWith(id, "\n")) {
      return(as.integer(id))
    }
    Sys.sleep(0.002)
  }
  integer()
}

ddnet_stop <- function() {
  key <- as.character(Sys.getpid())
  worker <- workers[[key]]
  if (!is.null(worker)) {
    rm(list = key, envir = workers)
    tools::pskill(worker_id(worker))
    if (has_input(worker)) {
      try(suppressWarnings(close(worker$input)), silent = TRUE)
    }
    unlink(worker$folder, recursive = TRUE)
  }
  invisible(NULL)
}

.onUnload <- function(path) ddnet_stop() # nolint: object_name_linter.

# Returns the whole answer in a folder, if there is one yet, and tells what
# Java itself has said beside it.
take_answer <- function(folder) {
  files <- file.path(folder, c("answers", "errors"))
  text <- read_text(files[1])
  lines <- if (endsWith(text, "\n")) strsplit(text, "\n", fixed = TRUE)[[1]]
  answers <- startsWith(as.character(lines), "{\"status\"")
  if (!any(answers)) {
    return(NULL)
  }
  said <- trimws(paste(c(lines[!answers], read_text(files[2])),
                       collapse = "\n"))
  file.create(files)
  if (nzchar(said)) message(said)
  jsonlite::parse_json(lines[answers])
}

refuse_ending <- function(folder, status) {
  texts <- vapply(file.path(folder, c("answers", "errors")), read_text, "")
  said <- trimws(paste(texts, collapse = ""))
  how <- if (is.na(status)) {
    " ended"
  } else if (status > 128) {
    paste(" was ended by signal", status - 128)
  } else {
    paste(" ended with status", status)
  }
  why <- if (is.na(status) || grepl("{\"status\"", texts[1], fixed = TRUE)) {
    paste0(" before its answer was saved; is ", tempdir(), " full?")
  } else if (nzchar(said)) {
    paste0(": ", substring(said, nchar(said) - 1000))
  } else {
    ", and gave no reason"
  }
  refuse(launcher(), how, why)
}

# Returns the answer to a command, or NULL if the process has ended.
exchange <- function(worker, line) {
  sent <- try(silent = TRUE, {
    writeBin(line, worker$input)
    flush(worker$input)
  })
  start <- Sys.time()
  file <- file.path(worker$folder, "answers")
  repeat {
    waited <- as.double(Sys.time()) - as.double(start)
    Sys.sleep(min(0.05, 5e-4 + waited / 100))
    ended <- has_ended(worker) || (inherits(sent, "try-error") && waited > 1)
    answer <- if (isTRUE(file.size(file) > 0)) take_answer(worker$folder)
    if (ended || !is.null(answer)) {
      return(answer)
    }
  }
}

# A process that has died since the last command is replaced.
ask_worker <- function(line) {
  worker <- workers[[as.character(Sys.getpid())]]
  used <- !is.null(worker) && identical(worker$setting, current_setting()) &&
    has_input(worker)
  if (!used) {
    ddnet_stop()
    worker <- start_worker()
  }
  answer <- NULL
  # An answer that comes later would be taken for that of the next command.
  on.exit(if (is.null(answer)) ddnet_stop())
  answer <- exchange(worker, line)
  if (is.null(answer) && used) {
    ddnet_stop()
    answer <- ask_worker(line)
  } else if (is.null(answer)) {
    Sys.sleep(0.05)
    status <- read_text(file.path(worker$folder, "ended"))
    refuse_ending(worker$folder, as.integer(status))
  }
  answer
}

# Windows gets a process for each command. system2 would split a long line
# that it returned itself.
ask_once <- function(line) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  files <- file.path(folder, c("command", "answers", "errors"))
  write_bytes(list(line), files[1])
  status <- suppressWarnings(system2(launcher(), "batch", stdin = files[1],
                                     stdout = files[2], stderr = files[3]))
  answer <- take_answer(folder)
  if (is.null(answer)) refuse_ending(folder, status)
  answer
}

ask <- function(words) {
  line <- charToRaw(paste0(json_list(words), "\n"))
  if (.Platform$OS.type == "windows") ask_once(line) else ask_worker(line)
}
