# Ofoh (1981), Table 6.3, from the volumes that Table 6.2 prints.
geointerp: flood
format_version: 1
capacities: [59, 115.1, 165.73, 209.66, 248.07, 280.57, 307.87, 327.87, 342.67, 351.57, 354.57]
data: |
  capacity,area,volume
  59,0,15
  56,4.8,20
  50,1.9,9.3
  44,1.2,18.0
  38,4.6,25
  32,3.6,46
  26,11.6,113
  20,26.1,134
  14,18.4,1178
  8,374,0
