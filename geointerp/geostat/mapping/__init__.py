"""From samples to a kriged map: the transform, the fit, the results, and what is to be said of them."""
