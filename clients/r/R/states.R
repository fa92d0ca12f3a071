# A variable's states are a character vector, as the caller has them, whose
# names are those under which ddnet knows them. Its attribute "codes" holds the
# numbers that haven's labels stand for.

# ddnet takes no blank name, and NA may be a factor's level.
new_states <- function(values, codes = NULL) {
  values <- as.character(values)
  names <- as_utf8(values)
  odd <- is.na(names) | !grepl("[^[:space:]]", names)
  if (any(odd)) {
    spelled <- ifelse(is.na(names[odd]), "<NA>",
                      encodeString(names[odd], quote = "'"))
    unique <- make.unique(c(names[!odd], spelled), "'")
    names[odd] <- utils::tail(unique, sum(odd))
  }
  structure(values, names = names, codes = codes)
}

state_values <- function(states) as.vector(states)

some_states <- function(states, kept) {
  structure(states[kept], codes = attr(states, "codes")[kept])
}

# Returns ddnet's names for some texts, which need not be states.
state_names <- function(texts, states) {
  place <- match(texts, states)
  coded <- is.na(place)
  place[coded] <- match(texts[coded], attr(states, "codes"), incomparables = NA)
  names <- as.character(names(states))[place]
  names[is.na(place)] <- names(new_states(texts[is.na(place)]))
  names
}

# Returns the states that ddnet has found, with the caller's own values.
found_states <- function(names, own) {
  place <- match(names, names(own))
  values <- names
  values[!is.na(place)] <- own[place[!is.na(place)]]
  structure(values, names = names, codes = attr(own, "codes")[place])
}
