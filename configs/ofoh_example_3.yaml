# Ofoh (1981), chapter III: the weighted average at the origin, between two points.
geointerp: grid
format_version: 1
data: |
  x,y,z
  4,0,500
  -2,0,300
at: |
  x,y
  0,0
