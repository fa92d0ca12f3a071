\name{ddnet_validate}
\alias{ddnet_validate}
\alias{ddnet_arcs}
\title{Measure How Well a Network Predicts}
\description{
  \code{ddnet_validate} measures the prediction of each target from the other
  variables: a model is tested on the data, and a structure is cross-validated.
  \code{ddnet_arcs} weighs the evidence for each arc, and finds missing ones.
}
\usage{
ddnet_validate(dag, data, target, ..., as_is = NULL, learn = FALSE,
               report = NULL)
ddnet_arcs(dag, data, ...)
}
\arguments{
  \item{dag}{A model, or a structure as \code{\link{ddnet}} takes it.}
  \item{data}{A data frame, as \code{\link{ddnet}} takes it.}
  \item{\dots}{Options of the fit; see \code{\link{ddnet_options}}.}
  \item{target}{The variables to predict.}
  \item{as_is}{Whether to test the network's own tables, and fit nothing. That is
    the default for a model only.}
  \item{learn}{Whether to choose the arcs anew in each fold.}
  \item{report}{An HTML file for the ROC curves and reliability diagrams.}
}
\value{
  A list by target. Each has \code{cases}; \code{scores}, with the error rate,
  log-loss, Brier score and each state's AUC beside their standard errors and
  the score of the overall shares; \code{confusion}; and \code{calibration}.

  \code{ddnet_arcs} returns the data frames \code{arcs} and \code{missing}, with
  each \code{parent}, \code{child} and \code{gain} in nats.
}
\examples{
\dontrun{
cases <- as.data.frame(Titanic)
dag <- "[Class][Sex][Age][Survived|Class:Sex:Age]"
ddnet_validate(dag, cases, "Survived", weight = "Freq")$Survived$scores
}
}
