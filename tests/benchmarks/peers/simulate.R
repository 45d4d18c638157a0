# 10 sequential Gaussian realisations of 300 x 300 points from the nearest 32, as raw doubles.
suppressMessages({library(sp); library(gstat)})
paths <- commandArgs(TRUE)
set.seed(1)
wells <- read.csv(paths[1])
coordinates(wells) <- ~ x + y
nodes <- expand.grid(x = (1:300 - 0.5) * 33, y = (1:300 - 0.5) * 33)
gridded(nodes) <- ~ x + y
fields <- krige(z ~ 1, wells, nodes, vgm(1, "Sph", 2000, 0.1), nmax = 32, nsim = 10, debug.level = 0)
writeBin(as.vector(as.matrix(fields@data)), paths[2])
