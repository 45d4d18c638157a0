# Ofoh (1981), Tables 6.1 to 6.4, with his capacities and his eq. 6.4.
# The thesis gives no viscosities; lambda = 2.5 is what its water cuts imply.
geointerp: flood
format_version: 1
data: ../sample_data/contours.csv
capacities: [59, 115.1, 165.73, 209.66, 248.07, 280.57, 307.87, 327.87, 342.67, 351.57, 354.57]
water_cut: thesis
recovery: thesis
lambda: 2.5
