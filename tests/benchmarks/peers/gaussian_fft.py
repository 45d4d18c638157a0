"""Ten unconditional fields of 1000 x 1000, with a spherical range of 200 cells, saved as ours are."""

import gaussianfft
import numpy as np

gaussianfft.seed(0)
model = gaussianfft.variogram("spherical", 2000.0)
np.savez("peer.npz", *(gaussianfft.simulate(model, 1000, 10.0, 1000, 10.0) for _ in range(10)))
