\name{summary.ddnet}
\alias{summary.ddnet}
\alias{coef.ddnet}
\alias{confint.ddnet}
\alias{logLik.ddnet}
\alias{nobs.ddnet}
\alias{plot.ddnet}
\alias{as.bn.fit.ddnet}
\title{Look at a Model}
\description{
  The usual generics. With \pkg{bnlearn}, \code{as.bn.fit(m)} gives its object,
  as \code{ddnet_fit(m)} does without.
}
\usage{
\method{summary}{ddnet}(object, ...)
\method{coef}{ddnet}(object, ...)
\method{confint}{ddnet}(object, parm, level = object$level, ...)
\method{logLik}{ddnet}(object, newdata = NULL, ...)
\method{nobs}{ddnet}(object, ...)
\method{plot}{ddnet}(x, y = NULL, ...)
}
\arguments{
  \item{object, x}{A model; see \code{\link{ddnet}}.}
  \item{parm}{Some variables; all by default.}
  \item{level}{That of the intervals.}
  \item{newdata}{Cases. Without them, the model's own counts serve, unless it had
    missing cells.}
  \item{y}{A variable, whose table is drawn with its intervals. Without one, the
    graph is drawn.}
  \item{\dots}{For \code{plot}, such as \code{main}.}
}
\value{
  \code{summary} has a row for each table, with its empty rows and the mean width
  of its intervals. \code{coef} returns the tables, as it does for a
  \code{bn.fit}, and \code{confint} a matrix with a row for each cell. The
  degrees of freedom of \code{logLik} count every free cell, which is too many
  where rows share evidence. Sampling weights in \code{newdata} are scaled to
  their effective size.
}
