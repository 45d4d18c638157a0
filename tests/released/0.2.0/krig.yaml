geointerp: krig
format_version: 1
duplicates: average
data: schedule.csv
degree: 1
basis: full
axis:
- ti2=0:200:100
- deve=10:110:50
model: 1 pow(1.5)
