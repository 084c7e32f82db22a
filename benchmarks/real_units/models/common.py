"""What the models share: their form, and their data."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Model(NamedTuple):
    fg: Callable
    x0: np.ndarray
    lower: object = None
    upper: object = None


def table(name):
    """A data set of statsmodels, as a data frame."""
    import statsmodels.datasets

    return getattr(statsmodels.datasets, name).load_pandas().data


def regression_data(name, response, without=()):
    """The other columns of a data set of statsmodels after a column of ones, and the response."""
    data = table(name)
    return with_ones(data.drop(columns=[response, *without])), data[response].to_numpy(float)


def labelled(name, **options):
    """The features and targets of a data set of scikit-learn."""
    import sklearn.datasets

    return getattr(sklearn.datasets, f"load_{name}")(return_X_y=True, **options)


def with_ones(columns):
    return np.column_stack([np.ones(len(columns)), np.asarray(columns, float)])
