geointerp: udis
format_version: 1
seed: 0
factors: 3
levels: 9
method: lattice
