geointerp: convert
format_version: 1
data: outline.csv
kind: outline
