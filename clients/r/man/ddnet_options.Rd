\name{ddnet_options}
\alias{ddnet_options}
\title{The Options of a Fit}
\description{
  Every function that fits takes these. Each is the flag of the same name in
  \command{ddnet fit --help-all} or \command{ddnet learn --help-all}.
}
\usage{
ddnet_options(..., method = NULL, level = NULL, weight = NULL,
              sampling_weight = NULL, group = NULL, time = NULL,
              series = NULL, missing = NULL, latent = NULL,
              bins = NULL, cuts = NULL, na = NULL, keep = NULL,
              unknown = NULL, codes = NULL, map = NULL,
              update = NULL, raises = NULL, lowers = NULL,
              order = NULL, require = NULL, forbid = NULL,
              tier = NULL, max_parents = NULL, target = NULL,
              prior = NULL, alpha = NULL, pi = NULL, ess = NULL,
              correlation = NULL, adjust = NULL, loss = NULL,
              folds = NULL, seed = NULL, threads = NULL)
}
\arguments{
  \item{\dots}{Words for the command line, which are passed on as they are.}
  \item{method}{\code{"auto"} by default, or another such as \code{"blend"}.}
  \item{level}{That of intervals; 0.9 by default.}
  \item{weight}{A column that says how many cases each line stands for.}
  \item{sampling_weight}{A column of survey weights.}
  \item{group}{A column whose equal values mark rows that belong together, as a
    patient's visits do.}
  \item{time, series}{The columns of a row's step and of its series. The variable
    \code{X_lag1} is then \code{X} one step earlier.}
  \item{missing}{\code{"available"} by default, \code{"drop"} or \code{"em"}.}
  \item{latent}{The numbers of states of variables that are never observed, such
    as \code{c(Type = 3)}.}
  \item{bins}{A number of bins of equal counts for every numeric column, or
    numbers named by variable.}
  \item{cuts}{A named list of the points at which to cut.}
  \item{na}{Values that mark a missing cell, such as -99.}
  \item{unknown}{Whether a value that is no state is an \code{"error"}, by
    default, or \code{"missing"}.}
  \item{map}{A code book, which gives columns and values the network's names.}
  \item{keep, codes}{Which spellings of a gap are states, and whether whole
    numbers count the states from 0 or from 1.}
  \item{update}{Start from the tables of the model or \code{bn.fit}, each
    row worth so many cases; or \code{"auto"}.}
  \item{raises, lowers}{Arcs whose effect has a known direction, as
    \code{"Parent:Child"}, a list of pairs, or two columns.}
  \item{order}{A named list of states from lowest to highest. Ordered factors,
    numbers and bins need none.}
  \item{require, forbid}{Arcs that learning must and must not have.}
  \item{tier}{A list of groups of variables. No learned arc leads from a later
    group to an earlier one.}
  \item{max_parents}{The most that learning gives a variable.}
  \item{target}{The class of a learned classifier, or the variable for
    \code{loss = "misclassification"}.}
  \item{prior}{A JSON file of priors.}
  \item{alpha, pi, ess, correlation, adjust, loss}{Settings of the methods. The
    shares of \code{pi} may be named \code{shared}, \code{parents} and \code{own}.}
  \item{folds, seed}{The number of folds, and what deals them.}
  \item{threads}{One for each processor by default.}
}
\value{The words of the command line.}
\examples{
ddnet_options(method = "blend", cuts = list(Age = c(18, 65)))
}
