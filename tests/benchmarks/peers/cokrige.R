# 1000 x 1000 blocks from the nearest 16 data of each of two variables: estimates, then variances, as raw doubles.
suppressMessages(library(gstat))
paths <- commandArgs(TRUE)
centres <- (1:1000 - 0.5) * 10
within <- (1:4 - 2.5) * 2.5
g <- gstat(NULL, "u", u ~ 1, read.csv(paths[1]), locations = ~ x + y, nmax = 16, model = vgm(1, "Sph", 2000, 0.1))
g <- gstat(g, "v", v ~ 1, read.csv(paths[2]), locations = ~ x + y, nmax = 16, model = vgm(4, "Sph", 2000, 0.3))
g <- gstat(g, c("u", "v"), model = vgm(1.5, "Sph", 2000, 0.05))
found <- predict(g, expand.grid(x = centres, y = centres), block = expand.grid(x = within, y = within), debug.level = 0)
writeBin(c(found$u.pred, found$u.var), paths[3])
