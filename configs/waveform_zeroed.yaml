# Ofoh (1981), chapter V: 5 to 30% of the waveform set to zero, and the error of the surface.
geointerp: splint
format_version: 1
data: ../sample_data/waveform.csv
step: 0.5
floor: 0
zero_fraction: "0.05:0.3:0.05"
seed: 1981
