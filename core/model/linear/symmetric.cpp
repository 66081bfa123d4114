#include "core/model/linear/symmetric.h"

#include <Eigen/Eigenvalues>

#include <cmath>

namespace leeway::model {

std::vector<EigenPair> eigenPairs(std::span<const double> matrix, int size) {
    const Eigen::MatrixXd square = Eigen::Map<const Eigen::MatrixXd>(matrix.data(), size, size);
    std::vector<EigenPair> pairs(size, {std::nan(""), std::vector<double>(size)});
    if (square.allFinite()) {
        const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(square);
        for (int rising = 0; rising < size; ++rising) {
            const auto column = solver.eigenvectors().col(rising);
            pairs[size - 1 - rising] = {solver.eigenvalues()[rising], {column.begin(), column.end()}};
        }
    }
    return pairs;
}

}  // namespace leeway::model
