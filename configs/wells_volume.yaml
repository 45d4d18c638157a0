# Oil in place of the synthetic wells, by lease, with fitted models.
geointerp: volume
format_version: 1
data: ../sample_data/wells.csv
outline: ../sample_data/leases.csv
thickness: thickness
porosity: porosity
sw: sw
unit: MMbbl
bo: 1.2
