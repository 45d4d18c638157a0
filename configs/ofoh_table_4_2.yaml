# Ofoh (1981), Table 4.2: the bicubic example, with the natural ends of his hand calculation.
geointerp: splint
format_version: 1
ends: natural
step: 0.5
derivatives: true
decimals: 3
data: |
  x,y,z
  0,0,4
  0,1,6
  0,2,8
  0,3,12
  1,0,9
  1,1,10
  1,2,18
  1,3,20
  2,0,15
  2,1,16
  2,2,30
  2,3,32
  3,0,7
  3,1,8
  3,2,14
  3,3,16
