geointerp: map
format_version: 1
data: synthetic_seismic.asc
interval: 200
colours: viridis
