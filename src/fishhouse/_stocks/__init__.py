"""Length-based stock assessment after Ault et al. (2001): arrays in, typed results out.

A value that is not known, or does not exist, is NaN throughout.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
