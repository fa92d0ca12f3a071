# Lets a program that sources this file use the package in clients/r, or an
# installed one.
local({
  sourced <- unlist(Map(function(caller, frame) {
    if (identical(caller, source)) frame$ofile else
      if (identical(caller, sys.source)) frame$file
  }, lapply(seq_along(sys.frames()), sys.function), sys.frames()))
  folders <- file.path(c(dirname(as.character(sourced)), "."),
                       "../../clients/r/R")
  folder <- utils::head(folders[dir.exists(folders)], 1)
  package <- if (length(folder) > 0) new.env() else asNamespace("ddnet")
  for (file in list.files(folder, full.names = TRUE)) sys.source(file, package)
  functions <- mget(ls(package, pattern = "^ddnet(_|$)"), package)
  # R finds a method where its generic is called, as it does any function.
  functions <- c(functions, mget(ls(package, pattern = "\\.ddnet$"), package))
  invisible(list2env(functions, parent.env(environment())))
})
