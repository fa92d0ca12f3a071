# A data frame, and the file in which it goes to ddnet; see FrameRows.java.

# A column is its different `values`, and each case's place among them in
# `codes`. Its `kind` is "numbers", "texts" or "levels". Where `declares` holds,
# its values are its variable's states.
new_column <- function(kind, values, codes, declares = FALSE, ordered = FALSE) {
  list(kind = kind, values = values, codes = codes, declares = declares,
       ordered = ordered)
}

is_plain <- function(column) {
  (is.atomic(column) && NCOL(column) == 1) || inherits(column, "POSIXlt")
}

# A column that is `measured` keeps its numbers, whatever labels it has.
as_column <- function(column, measured = FALSE) {
  labelled <- inherits(column, c("haven_labelled", "labelled"))
  if (labelled && !is.factor(column)) {
    return(labelled_column(column, measured))
  }
  if (any(is.factor(column), is.logical(column), is.character(column))) {
    return(factor_column(column))
  }
  if (is_number(column) || inherits(column, "difftime")) {
    numbers <- as.double(column)
    values <- unique(numbers)
    values <- values[!is.na(values)]
    return(new_column("numbers", as.double(number_text(values)),
                      match(numbers, values)))
  }
  texts <- factor(as.character(column))
  new_column("texts", new_states(levels(texts)), as.integer(texts))
}

factor_column <- function(column) {
  kind <- if (is.factor(column)) "levels" else "texts"
  if (is.logical(column)) column <- factor(column, c(FALSE, TRUE))
  if (is.character(column)) column <- factor(column)
  new_column(kind, new_states(levels(column)), as.integer(column), TRUE,
             is.ordered(column))
}

labelled_column <- function(column, measured) {
  labels <- attr(column, "labels", exact = TRUE)
  range <- attr(column, "na_range")
  is_gap <- function(x) {
    is.na(x) | x %in% attr(column, "na_values") |
      if (is.null(range)) FALSE else x >= range[1] & x <= range[2]
  }
  cells <- as.vector(unclass(column))
  cells[is_gap(cells)] <- NA
  labels <- labels[!is_gap(labels)]
  if (measured || length(labels) == 0) {
    return(as_column(cells))
  }
  codes <- sort(unique(c(unname(labels), cells)))
  texts <- as_text(codes)
  named <- replace(texts, match(labels, codes), names(labels))
  twins <- named %in% named[duplicated(named)]
  named[twins] <- paste0(named[twins], " (", texts[twins], ")")
  new_column("levels", new_states(named, texts), match(cells, codes), TRUE)
}

int_bytes <- function(numbers, size = 4) {
  writeBin(as.integer(numbers), raw(), size, endian = "little")
}

text_bytes <- function(texts) {
  texts <- as_utf8(texts)
  c(int_bytes(c(length(texts), nchar(texts, "bytes"))),
    charToRaw(paste(texts, collapse = "")))
}

# Writes the columns, in which values are numbers or ddnet's names. One that is
# NULL has only its name sent.
write_frame <- function(columns, size, file) {
  heads <- lapply(columns, function(column) {
    if (is.null(column)) {
      int_bytes(0)
    } else if (is.double(column$values)) {
      c(int_bytes(c(1, length(column$values))),
        writeBin(column$values, raw(), endian = "little"))
    } else {
      c(int_bytes(if (column$kind == "levels") 3 else 2),
        text_bytes(column$values))
    }
  })
  block <- 16384L
  blocks <- lapply(seq_len(ceiling(size / block)), function(number) {
    rows <- ((number - 1L) * block + 1L):min(size, number * block)
    lapply(columns[lengths(columns) > 0], function(column) {
      codes <- column$codes[rows]
      if (anyNA(codes)) codes[is.na(codes)] <- 0L
      if (length(column$values) <= 127) as.raw(codes) else int_bytes(codes)
    })
  })
  start <- c(as.raw(0), charToRaw("ddnet-frame"), int_bytes(c(1, size)),
             text_bytes(names(columns)))
  write_bytes(c(list(start), heads, unlist(blocks, FALSE, FALSE)), file)
}
