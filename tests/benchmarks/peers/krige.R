# 1000 x 1000 blocks of 4 x 4 midpoints from the nearest 32 wells: estimates, then variances, as raw doubles.
suppressMessages(library(gstat))
paths <- commandArgs(TRUE)
centres <- (1:1000 - 0.5) * 10
within <- (1:4 - 2.5) * 2.5
kriged <- krige(z ~ 1, ~ x + y, read.csv(paths[1]), expand.grid(x = centres, y = centres),
                vgm(1, "Sph", 2000, 0.1), nmax = 32, block = expand.grid(x = within, y = within), debug.level = 0)
writeBin(c(kriged$var1.pred, kriged$var1.var), paths[2])
