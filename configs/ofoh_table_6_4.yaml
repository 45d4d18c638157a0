# Ofoh (1981), Table 6.4, from its own printed capacities, water cuts and volume fractions.
# Its ninth capacity prints as 0.96, but its injections follow from the 0.97 of Table 6.1.
geointerp: flood
format_version: 1
capacities: [0.17, 0.33, 0.47, 0.59, 0.7, 0.79, 0.87, 0.92, 0.97, 0.99, 1]
water_cuts: [0, 0.33, 0.37, 0.43, 0.49, 0.55, 0.65, 0.75, 0.84, 0.93, 0.98, 1]
data: |
  capacity,area,volume
  59,0,0.010
  56,4.8,0.013
  50,1.9,0.006
  44,1.2,0.012
  38,4.6,0.016
  32,3.6,0.029
  26,11.6,0.072
  20,26.1,0.086
  14,18.4,0.755
  8,374,0.001
