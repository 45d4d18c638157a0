# 20 classes of 250: pairs, then gamma, as raw doubles.
suppressMessages(library(gstat))
paths <- commandArgs(TRUE)
found <- variogram(z ~ 1, ~ x + y, read.csv(paths[1]), width = 250, cutoff = 5000)
writeBin(c(found$np, found$gamma), paths[2])
