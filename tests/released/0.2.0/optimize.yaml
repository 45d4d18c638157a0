geointerp: optimize
format_version: 1
seed: 0
simulator: mod
objective: npv
axis:
- ti2=0:204:12
- deve=5:175:10
levels: 101
method: ei
budget: 8
batch: 1
degree: 2
lsq_degree: 2
reach: 2
rounds: 1
