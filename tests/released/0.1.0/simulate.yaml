geointerp: simulate
format_version: 1
seed: 0
duplicates: average
cell: 2000
data: wells.csv
value: thickness
drift: 0
block: 4
min_points: 1
model: 200 nug + 5000 sph(3000, 1800, 110)
realizations: 3
summary: true
