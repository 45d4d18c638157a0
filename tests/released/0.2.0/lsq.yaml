geointerp: lsq
format_version: 1
data: schedule.csv
degree: 3
basis: full
axis:
- ti2=0:200:100
- deve=10:110:50
