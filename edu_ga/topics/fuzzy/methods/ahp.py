"""The analytic hierarchy process: weights from judgements of one criterion against another."""

from collections.abc import Sequence

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array

Matrix = Sequence[Sequence[float]]

ACCEPTABLE = 0.1  # the usual ceiling for the consistency ratio
# Saaty's random index: the mean consistency index of random matrices with 3, 4, 5... rows.
RANDOM_INDEX = (0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.54)


def row_means(matrix: Matrix) -> Array:
    means: Array = np.exp(np.log(matrix).mean(axis=1))
    return means


def weights(matrix: Matrix) -> list[float]:
    """Eq. 4.29: each row's geometric mean, over the sum of them all."""
    return [float(mean / row_means(matrix).sum()) for mean in row_means(matrix)]


def largest_eigenvalue(matrix: Matrix) -> float:
    """λmax. It equals the number of rows only if the judgements all agree."""
    return float(np.linalg.eigvals(matrix).real.max())


def consistency_ratio(matrix: Matrix) -> float:
    size = len(matrix)
    return max(0, largest_eigenvalue(matrix) - size) / (size - 1) / RANDOM_INDEX[size - 3] if size > 2 else 0


def check(matrix: Matrix, names: Sequence[str]) -> None:
    if len(matrix) != len(names) or any(len(row) != len(names) for row in matrix):
        raise UserError(f"comparisons needs {len(names)} rows of {len(names)} numbers, for {', '.join(names)}.")
    for row, column in np.ndindex(len(names), len(names)):
        value, mirror = matrix[row][column], matrix[column][row]
        entry = (
            f"comparisons, row {row + 1}, column {column + 1} ({names[row]} against {names[column]}), "
            f"is {value:.4g}"
        )
        if not 0.1 <= value <= 10:
            raise UserError(f"{entry}. A judgement runs from 1/9 to 9.")
        if row == column and value != 1:
            raise UserError(f"{entry}. It must be 1.")
        if row > column and abs(value * mirror - 1) > 0.05:  # 0.33 will do for 1/3
            raise UserError(
                f'{entry}, but its mirror image is {mirror:.4g}. They must be reciprocals, as 3 and "1/3".'
            )
