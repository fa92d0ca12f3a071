# Text and files, in the same bytes whatever R's locale and options.

# as.character would follow OutDec. As in factor(), a fraction has 15 digits, so
# that 0.1 + 0.2 is the state 0.3.
number_text <- function(numbers) {
  numbers <- as.double(numbers)
  sprintf(c("%.15g", "%.17g")[1 + (numbers == round(numbers)) %in% TRUE],
          numbers)
}

# A double cannot hold each of bit64's integers.
is_number <- function(values) {
  is.numeric(values) && !inherits(values, "integer64")
}

as_text <- function(values) {
  if (is.list(values)) {
    return(as.character(unlist(lapply(values, as_text))))
  }
  if (is_number(values)) {
    return(number_text(unclass(values)))
  }
  as_utf8(as.character(values))
}

# In the C locale, enc2utf8 would spell out each byte of such a text.
as_utf8 <- function(texts) {
  if (!l10n_info()[["UTF-8"]] && !l10n_info()[["Latin-1"]]) {
    unmarked <- Encoding(texts) == "unknown" & validUTF8(texts)
    if (any(unmarked)) Encoding(texts[unmarked]) <- "UTF-8"
  }
  enc2utf8(texts)
}

# jsonlite takes longer to write a small network than ddnet takes to fit it.
json_texts <- function(texts) {
  texts <- gsub("([\"\\\\])", "\\\\\\1", as_utf8(as.character(texts)))
  for (code in if (any(grepl("[\001-\037]", texts))) 1:31) {
    texts <- gsub(intToUtf8(code), sprintf("\\u%04x", code), texts,
                  fixed = TRUE)
  }
  paste0("\"", texts, "\"", recycle0 = TRUE)
}

json_list <- function(texts) {
  paste0("[", paste(json_texts(texts), collapse = ","), "]")
}

new_folder <- function() {
  folder <- tempfile("ddnet", tempdir(check = TRUE))
  if (!dir.create(folder, showWarnings = FALSE)) refuse_full()
  folder
}

refuse_full <- function() {
  refuse("cannot write to ", tempdir(), "; free some space there, or start R ",
         "with another folder in TMPDIR")
}

# R at most warns of a write that has failed.
write_bytes <- function(parts, file) {
  out <- file(file, "wb")
  suppressWarnings(tryCatch(for (part in parts) writeBin(part, out),
                            finally = close(out)))
  if (file.size(file) != sum(as.double(lengths(parts)))) refuse_full()
}

read_bytes <- function(file) {
  size <- file.size(file)
  if (isTRUE(size > 0)) readBin(file, "raw", size) else raw()
}

read_text <- function(file) {
  bytes_text(read_bytes(file))
}

bytes_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# Reads columns of a CSV file, as `what` describes them to scan.
read_csv <- function(file, what) {
  input <- file(file, "r", encoding = "native.enc")
  on.exit(close(input))
  read <- function(what, ...) {
    scan(input, what, sep = ",", quote = "\"", quiet = TRUE, flush = TRUE,
         na.strings = character(), encoding = "UTF-8", ...)
  }
  read(lapply(what, function(column) ""), nmax = 1)
  read(what)
}

# Removes the apostrophe that keeps a name in a CSV file from being a formula.
unguarded <- function(fields, names) {
  guarded <- !fields %in% names
  fields[guarded] <- sub("^'+(?=\\s*[-=+@]|[\t\r])", "", fields[guarded],
                         perl = TRUE)
  fields
}
