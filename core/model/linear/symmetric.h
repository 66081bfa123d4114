#pragma once

#include <span>
#include <vector>

// Small symmetric matrices, given row by row.
namespace leeway::model {

struct EigenPair {
    double value = 0;
    /// Of length 1.
    std::vector<double> vector;
};

/// Largest value first. Every value is NaN if the matrix is not finite.
std::vector<EigenPair> eigenPairs(std::span<const double> matrix, int size);

}  // namespace leeway::model
