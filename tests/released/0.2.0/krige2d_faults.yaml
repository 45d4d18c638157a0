geointerp: krige2d
format_version: 1
duplicates: average
drift: 0
block: 4
min_points: 1
data: wells.csv
faults: faults.csv
cell: 2000
rotation: 30
value: thickness
model: 200 nug + 5000 sph(3000, 1800, 110)
cell_variance: midpoints
exceed: '80'
