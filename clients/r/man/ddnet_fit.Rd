\name{ddnet_fit}
\alias{ddnet_fit}
\alias{ddnet_tables}
\alias{ddnet_cells}
\alias{ddnet_report}
\title{Fit the Tables of a Network}
\description{
  Estimates every table of a discrete Bayesian network, letting similar rows
  share evidence. Given a model and no data, they give that model's fit. Given a
  model or a \code{bn.fit} with data, they fit it again, with a warning. None
  needs \pkg{bnlearn}.
}
\usage{
ddnet_fit(dag, data = NULL, ...)
ddnet_tables(dag, data = NULL, ...)
ddnet_cells(dag, data = NULL, ...)
ddnet_report(dag, data = NULL, file, ...)
}
\arguments{
  \item{dag}{A model, or a structure as \code{\link{ddnet}} takes it.}
  \item{data}{A data frame, as \code{\link{ddnet}} takes it.}
  \item{\dots}{Options of the fit; see \code{\link{ddnet_options}}.}
  \item{file}{The HTML file to write.}
}
\value{
  \code{ddnet_fit} returns a \code{bn.fit} object. It keeps the levels of a
  \code{bn.fit} that the data lacks, and the class of a naive Bayes or TAN
  classifier.

  \code{ddnet_tables} returns a list of arrays, each with the variable first and
  then its parents.

  \code{ddnet_cells} returns a data frame with a line for each cell:
  \code{variable}, \code{given}, \code{state}, \code{estimate}, \code{count},
  and the interval from \code{lower} to \code{upper}.

  \code{ddnet_report} writes a page that shows the fit, and returns its name.
}
\examples{
\dontrun{
cases <- as.data.frame(Titanic)
dag <- "[Class][Sex][Age][Survived|Class:Sex:Age]"
ddnet_cells(dag, cases, weight = "Freq", level = 0.95)
}
}
