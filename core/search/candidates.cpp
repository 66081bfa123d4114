#include "core/search/candidates.h"

#include "core/search/window_scan.h"

namespace leeway::search {

void Candidates::locate() {
    for (const int entry : measured_) {
        rowAt_[entry] = nullptr;
    }
    measured_.clear();
    const std::span<const Embedded> points = network_.embedding();
    for (int i = 0; i < count; ++i) {
        if (points.empty()) {
            offsets_[0][i] = network_.matrix().offsets(stop[i]).column;
            offsets_[1][i] = network_.matrix().offsets(stop[i]).row;
        } else {
            x[i] = points[stop[i]][0];
            y[i] = points[stop[i]][1];
            z[i] = points[stop[i]][2];
        }
    }
}

const Lanes<float>& Candidates::measure(int entry) {
    Lanes<float>& row = measured_.size() < rows_.size() ? rows_[measured_.size()] : rows_.emplace_back();
    rowAt_[entry] = &row;
    measured_.push_back(entry);
    const int site = entry / 2;
    if (!network_.embedding().empty()) {
        measureDistances(*this, network_.embedding()[site], row);
        return row;
    }
    const TiledMatrix::Offsets own = network_.matrix().offsets(site);
    const float* cells = network_.matrix().cells() + (entry % 2 == 0 ? own.row : own.column);
    const Lanes<int>& offsets = offsets_[entry % 2];
    // Vector gathers are no quicker than this. Lanes past `count` hold old offsets, which are valid.
    for (int i = 0; i < count; i += 4) {
        for (int lane = 0; lane < 4; ++lane) {
            row[i + lane] = cells[offsets[i + lane]];
        }
    }
    return row;
}

}  // namespace leeway::search
