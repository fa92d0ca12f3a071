# Named options, and the flags that they become.

ddnet_options <- function(..., method = NULL, level = NULL, weight = NULL,
                          sampling_weight = NULL, missing = NULL, latent = NULL,
                          bins = NULL, cuts = NULL, update = NULL,
                          raises = NULL, lowers = NULL, order = NULL,
                          prior = NULL, alpha = NULL, pi = NULL, ess = NULL,
                          correlation = NULL, adjust = NULL, loss = NULL,
                          folds = NULL, seed = NULL, threads = NULL) {
  unknown <- setdiff(names(list(...)), "")
  if (length(unknown) > 0) {
    stop("unknown option '", unknown[1], "'; see ?ddnet_options", call. = FALSE)
  }
  named <- mget(setdiff(names(formals(ddnet_options)), "..."))
  named$prior <- if (!is.null(prior)) path.expand(prior)
  named$pi <- if (!is.null(pi)) paste(pi, collapse = ",")
  named$raises <- as_arcs(raises)
  named$lowers <- as_arcs(lowers)
  named <- named[lengths(named) > 0]
  flags <- Map(flag_words, paste0("--", chartr("_", "-", names(named)),
                                  recycle0 = TRUE), named)
  words <- as.character(c(...))
  joined <- grepl("^--[a-z-]+=", words)
  parts <- as.list(words)
  parts[joined] <- regmatches(words[joined], regexpr("=", words[joined]),
                              invert = TRUE)
  as.character(unlist(c(parts, flags), use.names = FALSE))
}

as_arcs <- function(arcs) {
  if (is.matrix(arcs) || is.data.frame(arcs)) {
    return(paste(arcs[, 1], arcs[, 2], sep = ":"))
  }
  unname(vapply(arcs, paste, "", collapse = ":"))
}

# Gives a flag once for each value, which has its name in front if it has one.
flag_words <- function(flag, values) {
  texts <- vapply(values, function(value) {
    whole <- is.numeric(value) && isTRUE(all(value == round(value)))
    paste(if (whole) sprintf("%.0f", value) else value, collapse = ",")
  }, "")
  if (!is.null(names(values))) {
    texts <- ifelse(nzchar(names(values)),
                    paste0(names(values), "=", texts), texts)
  }
  c(rbind(rep(flag, length(texts)), texts))
}

values_of <- function(words, flags) {
  words[which(words %in% flags) + 1]
}
