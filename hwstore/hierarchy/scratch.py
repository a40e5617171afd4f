"""Array tools for kernels."""

import numpy as np

from hwstore.base.arrays import Array
from hwstore.base.kernel import kernel


@kernel
def with_room(array: Array, length: int) -> Array:
    """`enlarged` for kernels, which leaves the new part unset."""
    if len(array) >= length:
        return array
    larger = np.empty(2 * length, array.dtype)
    for index in range(len(array)):
        larger[index] = array[index]
    return larger
