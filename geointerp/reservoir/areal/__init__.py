"""An areal, incompressible flood of oil by water, on a map of cells."""
