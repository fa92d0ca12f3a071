# Named options, and the flags that they become.

ddnet_options <- function(..., method = NULL, level = NULL, weight = NULL,
                          sampling_weight = NULL, group = NULL, time = NULL,
                          series = NULL, missing = NULL, latent = NULL,
                          bins = NULL, cuts = NULL, na = NULL, keep = NULL,
                          unknown = NULL, codes = NULL, map = NULL,
                          update = NULL, raises = NULL, lowers = NULL,
                          order = NULL, require = NULL, forbid = NULL,
                          tier = NULL, max_parents = NULL, target = NULL,
                          prior = NULL, alpha = NULL, pi = NULL, ess = NULL,
                          correlation = NULL, adjust = NULL, loss = NULL,
                          folds = NULL, seed = NULL, threads = NULL) {
  misspelt <- setdiff(names(list(...)), "")
  if (length(misspelt) > 0) {
    refuse("unknown option '", misspelt[1], "'; see ?ddnet_options")
  }
  named <- mget(setdiff(names(formals(ddnet_options)), "..."))
  named <- named[lengths(named) > 0]
  flags <- Map(function(name, value) {
    flag_words(paste0("--", chartr("_", "-", name)), option_values(name, value))
  }, names(named), named)
  words <- as_text(list(...))
  joined <- grepl("^--[a-z-]+=", words)
  parts <- as.list(words)
  parts[joined] <- regmatches(words[joined], regexpr("=", words[joined]),
                              invert = TRUE)
  as.character(unlist(c(parts, flags), use.names = FALSE))
}

option_values <- function(name, value) {
  if (paste0("--", chartr("_", "-", name)) %in% column_flags &&
        length(value) > 1) {
    refuse("`", name, "` takes the name of a column, not its values")
  }
  switch(
    name,
    prior = ,
    map = path.expand(unname(value)),
    pi = list(by_name(value, c("shared", "parents", "own"), "`pi`")),
    raises = ,
    lowers = ,
    require = ,
    forbid = arc_words(value),
    latent = ,
    bins = ,
    cuts = ,
    order = value,
    unname(value)
  )
}

# Puts values that have names in the order of those that are wanted.
by_name <- function(values, wanted, what, names = base::names(values)) {
  if (is.null(names)) {
    return(values)
  }
  if (length(values) != length(wanted) || !setequal(names, wanted)) {
    refuse(what, " names ", toString(names), "; give one number for each of ",
           toString(wanted))
  }
  unname(as.list(values)[match(wanted, names)])
}

arc_words <- function(arcs) {
  if (is.character(arcs) && !is.matrix(arcs) && !has_ends(names(arcs))) {
    return(unname(arcs))
  }
  if (is.list(arcs) && !is.data.frame(arcs)) {
    return(unlist(lapply(unname(arcs), function(arc) {
      arc_words(if (length(arc) == 2) rbind(unlist(arc)) else arc)
    })))
  }
  ends <- arc_ends(if (is.null(dim(arcs))) rbind(arcs) else arcs)
  paste(ends[, 1], ends[, 2], sep = ":")
}

# Gives a flag once for each value, which has its name in front if it has one.
flag_words <- function(flag, values) {
  texts <- vapply(seq_along(values), function(i) {
    paste(as_text(values[[i]]), collapse = ",")
  }, "")
  if (!is.null(names(values))) {
    texts <- ifelse(nzchar(names(values)),
                    paste0(as_utf8(names(values)), "=", texts), texts)
  }
  c(rbind(rep(flag, length(texts)), texts))
}

values_of <- function(words, flags) {
  words[which(words %in% flags) + 1]
}

step_flags <- c("--time", "--series")
weight_flags <- c("--weight", "--sampling-weight")
column_flags <- c(step_flags, weight_flags, "--group")

# Returns the flags of a model's fit that suit a later command, and that it does
# not replace. The command's `use` of its cases is one of those of new_job.
carried_words <- function(words, given, columns, use) {
  unless <- function(replacing, flags) if (!any(replacing %in% given)) flags
  wanted <- c(
    "--na", "--keep", "--unknown", "--codes", "--map", "--cuts", step_flags,
    if (use != "cases") c("--group", unless(weight_flags, weight_flags)),
    if ("--learn" %in% given) c("--require", "--max-parents"),
    if ("--learn" %in% given || use == "arcs") c("--forbid", "--tier"),
    if (use %in% c("fit", "arcs")) unless("--missing", "--latent"),
    if (use == "fit") {
      c(unless("--latent", "--missing"),
        unless(c("--method", "--update"),
               c("--method", "--alpha", "--pi", "--ess", "--prior",
                 "--correlation", "--adjust")))
    }
  )
  places <- which(words %in% setdiff(wanted, given))
  suits <- !words[places] %in% column_flags | words[places + 1] %in% columns
  words[c(rbind(places[suits], places[suits] + 1))]
}
