\name{ddnet}
\alias{ddnet}
\alias{ddnet_learn}
\alias{ddnet_read}
\alias{ddnet_write}
\alias{update.ddnet}
\title{Fit a Network, and Keep the Fit}
\description{
  \code{ddnet} estimates every table of a discrete Bayesian network, letting
  similar rows share evidence. \code{ddnet_learn} chooses the arcs too.
  \code{update} adds cases, by the same method and options unless others are
  given.
}
\usage{
ddnet(structure, data, ...)
ddnet_learn(data, ..., start = NULL, ignore = NULL)
ddnet_read(file)
ddnet_write(model, file)
\method{update}{ddnet}(object, data = NULL, ..., newdata = data)
}
\arguments{
  \item{structure}{A \code{bn} or \code{bn.fit} object of \pkg{bnlearn}, a model
    string such as \code{"[A][B|A]"}, arcs as two columns or a list of pairs, or
    a model.}
  \item{data, newdata}{A data frame. \code{NA} is a missing cell. A factor's
    levels are the states, even those that never occur, a blank one and an
    \code{NA} level. So are the labels of \pkg{haven}.}
  \item{\dots}{Options of the fit; see \code{\link{ddnet_options}}.}
  \item{start}{A structure, whose variables, states and arcs are kept.}
  \item{ignore}{Columns that are no variables.}
  \item{model, object}{A model.}
  \item{file}{A saved fit or a network. In writing, the extension names the
    format, and only \code{.json} keeps the whole fit.}
}
\details{
  Notes are messages. Like the warnings and errors, each has a \code{kind}, and
  a class such as \code{ddnet_warning}.
}
\value{
  A model, of class \code{ddnet}. It holds the whole saved fit but not the cases,
  and survives \code{saveRDS}. Its \code{parents}, \code{method} and \code{cases}
  may be read. Later frames are read as its first was: with the same \code{na},
  \code{unknown}, \code{map} and, where they have the column, \code{weight}.
}
\seealso{
  \code{\link{predict.ddnet}}, \code{\link{summary.ddnet}},
  \code{\link{ddnet_query}}, \code{\link{ddnet_validate}},
  \code{\link{ddnet_cells}}
}
\examples{
\dontrun{
cases <- as.data.frame(Titanic)
m <- ddnet("[Class][Sex][Age][Survived|Class:Sex:Age]", cases, weight = "Freq")
plot(ddnet_learn(iris, bins = 3, target = "Species"))
}
}
