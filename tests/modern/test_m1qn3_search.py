"""How M1QN3 comes back from a first step that is far too long."""

import numpy as np
import pytest
from support import Recorder

import pyqn


@pytest.mark.parametrize("power", [2, 3, 4, 7.5, 20])
def test_the_second_trial_is_the_minimum_of_a_line_plus_a_power(power):
    least = 0.2
    weight = 1 / (power * least ** (power - 1))
    fun = Recorder(lambda x: (weight * x[0] ** power - x[0], weight * power * x ** (power - 1) - 1))
    pyqn.minimize(fun, [0.0], jac=True, method="m1qn3", maxfun=3)
    np.testing.assert_allclose(np.ravel(fun.points), [0, 1, least], rtol=1e-12)


@pytest.mark.parametrize("width", [1e-4, 1e-6, 1e-8])
def test_a_narrow_well_in_a_plateau_is_found(width):
    def well(x):
        z = x / width - 0.5
        return z @ z / (1 + z @ z), 2 * z / (width * (1 + z @ z) ** 2)

    result = pyqn.minimize(well, [0.0], jac=True, method="m1qn3", gtol=1e-6 / width)
    assert result.success
    np.testing.assert_allclose(result.x, width / 2, rtol=1e-5)
