geointerp: convert
format_version: 1
data: outline.csv
rotation: 0
kind: outline
