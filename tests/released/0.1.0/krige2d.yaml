geointerp: krige2d
format_version: 1
cell_variance: midpoints
duplicates: average
cell: 1000
outline: outline.csv
data: wells.csv
value: thickness
drift: 0
block: 4
max_points: 12
min_points: 1
model: 200 nug + 5000 sph(3000, 1800, 110)
