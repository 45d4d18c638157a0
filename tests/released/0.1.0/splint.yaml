geointerp: splint
format_version: 1
seed: 0
data: curve.csv
step: '2'
method: spline
ends: not-a-knot
derivatives: true
