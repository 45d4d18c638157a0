# For each training file, fit.variogram over three families and krige the withheld sites beside it.
suppressMessages(library(gstat))
for (path in commandArgs(TRUE)) {
  train <- read.csv(path)
  test <- read.csv(sub("train", "test", path))
  predicted <- tryCatch(suppressWarnings({
    model <- fit.variogram(variogram(z ~ 1, ~ x + y, train), vgm(c("Sph", "Exp", "Gau")))
    krige(z ~ 1, ~ x + y, train, test, model, debug.level = 0)$var1.pred
  }), error = function(e) rep(NA, nrow(test)))
  writeLines(format(predicted, digits = 12), sub("train", "gstat", path))
}
