\name{ddnet_query}
\alias{ddnet_query}
\title{Ask a Network, with Error Bars}
\description{
  Fits a network, and gives the distribution of some variables. With
  \code{data = NULL}, the tables of a \code{bn.fit} answer, without error bars.
}
\usage{
ddnet_query(dag, data, target, ..., given = NULL, do = NULL,
            likelihood = NULL, versus = NULL)
}
\arguments{
  \item{dag}{A structure: a \code{bn} or \code{bn.fit} object of \pkg{bnlearn}, a
    model string such as \code{"[A][B|A]"}, or arcs as two columns or a list of
    pairs.}
  \item{data}{A data frame with a column for each variable. \code{NA} is a
    missing cell. A factor's levels are the states, even those that never occur.}
  \item{\dots}{Options of the fit; see \code{\link{ddnet_options}}.}
  \item{target}{The variable asked about. Several give their joint distribution.}
  \item{given}{The states that were observed, named by variable.}
  \item{do}{The states that are set, which cuts the arcs into those variables.}
  \item{likelihood}{Soft evidence: a named list, with how likely an observation
    is under each state of a variable.}
  \item{versus}{Other states for variables that are given or set, to compare
    with.}
}
\value{
  A data frame with a column for each target, and \code{probability},
  \code{lower} and \code{upper}. A comparison adds \code{versus},
  \code{difference} and \code{ratio}, each with its bounds.
}
\examples{
\dontrun{
cases <- as.data.frame(Titanic)
dag <- "[Class][Sex][Age][Survived|Class:Sex:Age]"
ddnet_query(dag, cases, "Survived", weight = "Freq",
            do = c(Class = "1st"), versus = c(Class = "3rd"))
}
}
