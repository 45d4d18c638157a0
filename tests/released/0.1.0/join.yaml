geointerp: join
format_version: 1
duplicates: average
cell: 2000
data: wells.csv
value: thickness
shape: lh
