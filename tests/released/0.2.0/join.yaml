geointerp: join
format_version: 1
duplicates: average
data: wells.csv
cell: 2000
rotation: 0
value: thickness
shape: lh
