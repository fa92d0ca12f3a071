\name{ddnet_validate}
\alias{ddnet_validate}
\title{Measure How Well a Network Predicts}
\description{
  Cross-validates the prediction of each target from the other variables.
}
\usage{
ddnet_validate(dag, data, target, ..., as_is = FALSE, report = NULL)
}
\arguments{
  \item{dag}{A structure: a \code{bn} or \code{bn.fit} object of \pkg{bnlearn}, a
    model string such as \code{"[A][B|A]"}, or arcs as two columns or a list of
    pairs.}
  \item{data}{A data frame with a column for each variable. \code{NA} is a
    missing cell. A factor's levels are the states, even those that never occur.}
  \item{\dots}{Options of the fit; see \code{\link{ddnet_options}}.}
  \item{target}{The variables to predict.}
  \item{as_is}{Whether to test the tables of a \code{bn.fit}, and fit nothing.}
  \item{report}{An HTML file for the ROC curves and reliability diagrams.}
}
\value{
  A list by target. Each has \code{cases}; \code{scores}, with the error rate,
  log-loss, Brier score and each state's AUC beside their standard errors and
  the score of the overall shares; \code{confusion}; and \code{calibration}.
}
\examples{
\dontrun{
cases <- as.data.frame(Titanic)
dag <- "[Class][Sex][Age][Survived|Class:Sex:Age]"
ddnet_validate(dag, cases, "Survived", weight = "Freq")$Survived$scores
}
}
