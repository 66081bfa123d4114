#pragma once

#include <leeway/instance.h>

#include <vector>

namespace leeway::io {

/// Points whose distances resemble the travel times of a matrix with `size` rows, by landmark
/// multidimensional scaling. Exact, up to a rotation or reflection, where the times are distances in a plane.
std::vector<Point> layOut(const std::vector<double>& matrix, int size);

}  // namespace leeway::io
