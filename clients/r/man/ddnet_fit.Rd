\name{ddnet_fit}
\alias{ddnet}
\alias{ddnet_fit}
\alias{ddnet_tables}
\alias{ddnet_cells}
\alias{ddnet_report}
\title{Fit the Tables of a Network}
\description{
  Estimates every table of a discrete Bayesian network, letting similar rows
  share evidence. None of these functions needs \pkg{bnlearn}.
}
\usage{
ddnet_fit(dag, data, ...)
ddnet_tables(dag, data, ...)
ddnet_cells(dag, data, ...)
ddnet_report(dag, data, file, ...)
}
\arguments{
  \item{dag}{A structure: a \code{bn} or \code{bn.fit} object of \pkg{bnlearn}, a
    model string such as \code{"[A][B|A]"}, or arcs as two columns or a list of
    pairs.}
  \item{data}{A data frame with a column for each variable. \code{NA} is a
    missing cell. A factor's levels are the states, even those that never occur.}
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
