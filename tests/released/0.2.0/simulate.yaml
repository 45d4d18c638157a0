geointerp: simulate
format_version: 1
seed: 0
duplicates: average
drift: 0
block: 4
min_points: 1
data: wells.csv
cell: 2000
rotation: 0
value: thickness
model: 200 nug + 5000 sph(3000, 1800, 110)
realizations: 3
summary: true
