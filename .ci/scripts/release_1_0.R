# A program for 1.0.0, which had no package: it writes its frame, runs the
# command, and reads the cells. Of the 144 women in first class, 140 survived.
files <- tempfile(fileext = c(".csv", ".csv"))
utils::write.csv(as.data.frame(Titanic), files[1], row.names = FALSE)
words <- c("fit", commandArgs(TRUE)[1], files[1], "--weight", "Freq",
           "--method", "mle", "-o", files[2])
stopifnot(system2(Sys.getenv("DDNET"), shQuote(words)) == 0)
cells <- utils::read.csv(files[2])
women <- cells[cells$count == 140, ]
stopifnot(all.equal(women$estimate, 140 / 144), women$lower < women$upper,
          women$parents == "Class=1st;Sex=Female;Age=Adult")
