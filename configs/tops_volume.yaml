# Oil in place of the synthetic dome: two zones, a seismic depth map, faults and a doubtful contact.
geointerp: volume
format_version: 1
data: ../sample_data/tops.csv
zone: zone
top: top
base: base
top_external: ../sample_data/synthetic_seismic.asc
faults: ../sample_data/tops_faults.csv
contact: triangular(2092, 2095, 2099)
ntg: ntg
porosity: porosity
sw: sw
bo: 1.25
unit: MMbbl
