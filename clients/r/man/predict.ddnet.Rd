\name{predict.ddnet}
\alias{predict.ddnet}
\alias{ddnet_score}
\title{Predict and Score Cases}
\description{
  \code{predict} gives a variable's probabilities in each case, from its other
  cells. \code{ddnet_score} finds the cases that surprise the model. Gaps and
  absent columns are summed out, and numbers fall into their bins.
}
\usage{
\method{predict}{ddnet}(object, newdata, target, type = c("class", "prob"), ...)
ddnet_score(model, newdata, ...)
}
\arguments{
  \item{object, model}{A model; see \code{\link{ddnet}}.}
  \item{newdata}{A data frame, whose row names the result keeps.}
  \item{target}{The variable to predict. Its own column is not used.}
  \item{type}{The most probable state, or each state's probability.}
  \item{\dots}{\code{level} for bounds, or options for reading, such as
    \code{unknown}; see \code{\link{ddnet_options}}.}
}
\value{
  A factor, or a matrix with a column for each state. With \code{level}, the
  matrix goes on with columns such as \code{lower_Yes} and \code{upper_Yes}. An
  impossible case gets \code{NA}.

  \code{ddnet_score} returns a data frame with each case's
  \code{log_probability} and its least probable cell: the \code{variable}, its
  \code{state}, that state's \code{probability}, and the \code{expected} one.
}
\examples{
\dontrun{
m <- ddnet_learn(iris, bins = 3, target = "Species")
predict(m, iris[c(1, 71), ], "Species", type = "prob", level = 0.9)
}
}
