\name{ddnet_query}
\alias{ddnet_query}
\alias{ddnet_sensitivity}
\title{Ask a Network, with Error Bars}
\description{
  \code{ddnet_query} gives the distribution of some variables, and
  \code{ddnet_sensitivity} says what would tell most about one. Without data, a
  model answers as it is, and so does a \code{bn.fit}, though without error bars;
  the target may then come second. With data, the network is fitted first.
}
\usage{
ddnet_query(dag, data = NULL, target, ..., given = NULL, do = NULL,
            likelihood = NULL, among = NULL, versus = NULL, ahead = NULL)
ddnet_sensitivity(dag, data = NULL, target, ..., given = NULL, do = NULL,
                  likelihood = NULL, among = NULL)
}
\arguments{
  \item{dag}{A model, or a structure as \code{\link{ddnet}} takes it.}
  \item{data}{A data frame, as \code{\link{ddnet}} takes it.}
  \item{\dots}{Options of the fit; see \code{\link{ddnet_options}}.}
  \item{target}{The variable asked about. Several give their joint distribution.}
  \item{given}{The states that were observed, named by variable.}
  \item{do}{The states that are set, which cuts the arcs into those variables.}
  \item{likelihood}{Soft evidence: a named list, with how likely an observation
    is under each state of a variable, in the states' order or by their names.}
  \item{among}{A named list, with the states of a variable of which one holds.}
  \item{ahead}{How many steps after the evidence the target lies, in a network
    with lags.}
  \item{versus}{Other states for variables that are given or set, to compare
    with.}
}
\value{
  A data frame with a column for each target, and \code{probability},
  \code{lower} and \code{upper}. A comparison adds \code{versus},
  \code{difference} and \code{ratio}, each with its bounds.

  \code{ddnet_sensitivity} returns two data frames. \code{findings} has each
  variable's \code{information} about the target, in bits. \code{rows} has each
  row's \code{share} of the answer's error.
}
\examples{
\dontrun{
cases <- as.data.frame(Titanic)
dag <- "[Class][Sex][Age][Survived|Class:Sex:Age]"
m <- ddnet(dag, cases, weight = "Freq")
ddnet_query(m, "Survived", do = c(Class = "1st"), versus = c(Class = "3rd"))
ddnet_sensitivity(m, "Survived")$findings
}
}
