# Writes a data frame as a file of cases, in which a state is its index.

as_column <- function(column) {
  if (is.logical(column)) {
    return(factor(column, c(FALSE, TRUE)))
  }
  if (is.character(column)) factor(column) else column
}

quoted <- function(texts) {
  paste0("\"", gsub("\"", "\"\"", enc2utf8(texts), fixed = TRUE), "\"")
}

# Returns the field for each different value of a column.
column_fields <- function(values, numeric, states) {
  texts <- as.character(values)
  fields <- if (numeric) texts else quoted(texts)
  # A state that is spelled like an index would be taken for one.
  if (!any(grepl("^\\W*[#_][0-9]+\\W*$", states))) {
    index <- match(texts, states)
    fields[!is.na(index)] <- paste0("#", index[!is.na(index)] - 1L)
  }
  fields[is.na(values)] <- ""
  fields
}

# Pads the fields to a multiple of four bytes, and returns the column as
# vectors of integers. No line then needs to be pasted together.
column_words <- function(column, states, end) {
  values <- if (is.factor(column)) levels(column) else unique(column)
  codes <- if (is.factor(column)) unclass(column) else match(column, values)
  if (anyNA(codes)) codes[is.na(codes)] <- length(values) + 1L
  fields <- c(column_fields(values, is.numeric(column), states), "")
  sizes <- nchar(fields, "bytes")
  width <- max(sizes) %/% 4L + 1L
  text <- paste0(fields, strrep(" ", 4L * width - 1L - sizes), end,
                 collapse = "")
  words <- matrix(readBin(charToRaw(text), "integer", width * length(fields)),
                  nrow = width)
  lapply(seq_len(width), function(word) words[word, ][codes])
}

# A column that is not among those used stays empty.
write_cases <- function(columns, used, states, file) {
  ends <- c(rep(",", length(columns) - 1), "\n")
  words <- Map(function(column, name, end) {
    if (!name %in% used) column <- factor(rep(NA, NROW(column)))
    column_words(column, states[[name]], end)
  }, columns, names(columns), ends)
  out <- file(file, "wb")
  on.exit(close(out))
  header <- paste0(quoted(names(columns)), ends, collapse = "")
  writeBin(charToRaw(header), out)
  lines <- do.call(rbind, unlist(words, FALSE, FALSE))
  dim(lines) <- NULL
  writeBin(lines, out)
}
