# Write the public data sets that come with gstat and sp into a folder, as x, y, z.
suppressMessages({library(sp); library(gstat)})
folder <- commandArgs(TRUE)[1]
save_as <- function(name, x, y, z) {
  table <- na.omit(data.frame(x = x, y = y, z = z))
  write.csv(aggregate(z ~ x + y, table, mean), file.path(folder, paste0(name, ".csv")), row.names = FALSE)
}
data(meuse, jura, coalash, sic97, sic2004, walker, pcb, fulmar, oxford)
for (v in c("cadmium", "copper", "lead", "zinc", "elev", "om")) save_as(paste0("meuse_", v), meuse$x, meuse$y, meuse[[v]])
save_as("meuse_log_zinc", meuse$x, meuse$y, log(meuse$zinc))
for (v in c("Cd", "Co", "Cr", "Cu", "Ni", "Pb", "Zn")) save_as(paste0("jura_", v), prediction.dat$Xloc, prediction.dat$Yloc, prediction.dat[[v]])
for (v in c("ELEV", "PH1", "MG1", "OM1", "DEPTHCM")) save_as(paste0("oxford_", v), oxford$XCOORD, oxford$YCOORD, oxford[[v]])
save_as("coalash", coalash$x, coalash$y, coalash$coalash)
save_as("swiss_rain", sic_full@coords[, 1], sic_full@coords[, 2], sic_full$rainfall)
save_as("swiss_rain_100", sic_obs@coords[, 1], sic_obs@coords[, 2], sic_obs$rainfall)
save_as("gamma_dose", sic.val$x, sic.val$y, sic.val$dayx)
save_as("walker_V", walker@coords[, 1], walker@coords[, 2], walker$V)
save_as("walker_U", walker@coords[, 1], walker@coords[, 2], walker$U)
save_as("pcb_log", pcb$x, pcb$y, log(pcb$PCB138))
with(fulmar[fulmar$year == 1999, ], save_as("fulmar", x, y, fulmar))
