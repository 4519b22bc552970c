"""Small dense linear algebra for compiled code: no allocation, no LAPACK, quick to compile."""

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit


@jit
def invert(matrix: Floats, inverse: Floats) -> bool:
    """Write the inverse into `inverse`, destroying `matrix`. False if it is singular or NaN."""
    size = matrix.shape[0]
    for i in range(size):
        for j in range(size):
            inverse[i, j] = 1.0 if i == j else 0.0
    for column in range(size):
        pivot = column
        for row in range(column + 1, size):
            if abs(matrix[row, column]) > abs(matrix[pivot, column]):
                pivot = row
        head = matrix[pivot, column]
        if not abs(head) > 0:
            return False
        for j in range(size):
            top, top_inverse = matrix[pivot, j] / head, inverse[pivot, j] / head
            matrix[pivot, j], inverse[pivot, j] = matrix[column, j], inverse[column, j]
            matrix[column, j], inverse[column, j] = top, top_inverse
        for row in range(size):
            factor = matrix[row, column]
            if row != column:
                for j in range(size):
                    matrix[row, j] -= factor * matrix[column, j]
                    inverse[row, j] -= factor * inverse[column, j]
    return True


@jit
def newton_step(inverse: Floats, residuals: Floats, step: Floats) -> None:
    """Write minus the inverse Jacobian times the residuals into `step`."""
    for i in range(step.size):
        total = 0.0
        for j in range(residuals.size):
            total -= inverse[i, j] * residuals[j]
        step[i] = total
