\name{ddnet_stop}
\alias{ddnet_stop}
\title{End the ddnet Process}
\description{
  One process serves all calls, and each forked worker has its own. It ends
  with R. This ends it sooner, to free its memory; the next call starts another.
}
\details{
  The program is the one that the environment variable \env{DDNET} names, else
  the one inside the package, else \command{ddnet} on the path.
}
\usage{
ddnet_stop()
}
\value{Nothing.}
\examples{
ddnet_stop()
}
