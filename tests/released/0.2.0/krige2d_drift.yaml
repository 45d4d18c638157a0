geointerp: krige2d
format_version: 1
duplicates: average
drift: 1
block: 1
min_points: 1
data: wells.csv
cell: 2000
rotation: 0
value: thickness
model: 200 nug + 5000 sph(3000, 1800, 110)
cell_variance: midpoints
