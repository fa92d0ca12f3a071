# ddnet's remarks as R's own messages, warnings and errors.

# These notes say only what the result shows.
plain_notes <- c("summary", "prior", "saved", "scores", "binned-cells",
                 "adjusted-rows")

# These doubt the fit.
doubting_notes <- "lost-cases"

new_remark <- function(severity, kind, ...) {
  list(severity = severity, kind = kind, text = paste0(...))
}

refuse <- function(...) tell(new_remark("error", "usage", ...))

tell <- function(remark) {
  kind <- if (remark$severity == "note") "message" else remark$severity
  simple <- c(message = "simpleMessage", warning = "simpleWarning",
              error = "simpleError")[[kind]]
  condition <- structure(
    list(message = paste0(remark$text, if (kind == "message") "\n"),
         call = NULL, kind = remark$kind),
    class = c(paste0("ddnet_", kind), simple, kind, "condition")
  )
  switch(kind, message = message(condition), warning = warning(condition),
         stop(condition))
}

as_argument <- function(flag, value) {
  name <- chartr("-", "_", sub("^-+", "", flag))
  literal <- function(text) {
    if (grepl("^[0-9]+$", text)) text else encodeString(text, quote = "\"")
  }
  if (name %in% c("as_is", "learn")) {
    paste(name, "= TRUE")
  } else if (grepl(".=", value)) {
    sprintf("%s = c(%s = %s)", name, literal(sub("=[^=]*$", "", value)),
            literal(sub(".*=", "", value)))
  } else if (nzchar(value)) {
    paste(name, "=", literal(value))
  } else {
    paste0("`", name, "`")
  }
}

spelled <- function(part, kind) {
  if (!is.null(part$option)) {
    return(as_argument(part$option, part$value))
  }
  # The parser of arguments words its own complaints.
  text <- part$text
  places <- gregexpr("option '--[a-z-]+'", if (kind == "usage") text else "")
  flags <- gsub("^option |'", "", regmatches(text, places)[[1]])
  if (length(flags) > 0) {
    regmatches(text, places) <- list(vapply(flags, as_argument, "", ""))
  }
  text
}

# Words the remarks of a batch for a caller, who has seen no flags and no files.
read_remarks <- function(remarks, folder) {
  shown <- Filter(function(remark) {
    remark$severity != "note" || !remark$kind %in% plain_notes
  }, remarks)
  lapply(shown, function(remark) {
    text <- paste(vapply(remark$parts, spelled, "", remark$kind), collapse = "")
    for (start in paste0(c(folder, chartr("/", "\\", folder)), c("/", "\\"))) {
      text <- gsub(paste0(start, "data, line"), "data, row", text, fixed = TRUE)
      text <- gsub(start, "", text, fixed = TRUE)
    }
    doubts <- remark$kind %in% doubting_notes
    new_remark(if (doubts) "warning" else remark$severity, remark$kind,
               gsub("([0-9])\\) bins = c\\(", "\\1, ", text))
  })
}
