\name{ddnet_options}
\alias{ddnet_options}
\title{The Options of a Fit}
\description{
  Every function that fits takes these. Each is the flag of the same name in
  \command{ddnet fit --help}.
}
\usage{
ddnet_options(..., method = NULL, level = NULL, weight = NULL,
              sampling_weight = NULL, missing = NULL, latent = NULL,
              bins = NULL, cuts = NULL, update = NULL,
              raises = NULL, lowers = NULL, order = NULL,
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
  \item{missing}{\code{"available"} by default, \code{"drop"} or \code{"em"}.}
  \item{latent}{The numbers of states of variables that are never observed, such
    as \code{c(Type = 3)}.}
  \item{bins}{A number of bins of equal counts for every numeric column, or
    numbers named by variable.}
  \item{cuts}{A named list of the points at which to cut.}
  \item{update}{Start from the tables of the \code{bn.fit} that is passed, each
    row worth so many cases; or \code{"auto"}.}
  \item{raises, lowers}{Arcs whose effect has a known direction, as
    \code{"Parent:Child"}, a list of pairs, or two columns.}
  \item{order}{A named list of states from lowest to highest. Ordered factors,
    numbers and bins need none.}
  \item{prior}{A JSON file of priors.}
  \item{alpha, pi, ess, correlation, adjust, loss}{Settings of the methods.}
  \item{folds, seed}{The number of folds, and what deals them.}
  \item{threads}{One for each processor by default.}
}
\value{The words of the command line.}
\examples{
ddnet_options(method = "blend", cuts = list(Age = c(18, 65)))
}
