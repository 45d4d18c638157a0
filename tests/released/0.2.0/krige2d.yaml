geointerp: krige2d
format_version: 1
duplicates: average
drift: 0
block: 4
max_points: 12
min_points: 1
data: wells.csv
cell: 1000
rotation: 0
outline: outline.csv
value: thickness
model: 200 nug + 5000 sph(3000, 1800, 110)
cell_variance: midpoints
