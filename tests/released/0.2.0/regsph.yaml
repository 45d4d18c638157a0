geointerp: regsph
format_version: 1
range: 2
sill: 3
length: '0.4'
lags: 0.2:2.6:0.4
