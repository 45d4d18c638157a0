geointerp: krige2d
format_version: 1
cell_variance: midpoints
duplicates: average
cell: 2000
data: wells.csv
value: thickness
drift: 1
block: 1
min_points: 1
model: 200 nug + 5000 sph(3000, 1800, 110)
