#pragma once

#include <QRect>

#include <optional>

namespace leeway::ui {

/// Where a view would put a stop that is dropped on it.
struct DropSpot {
    /// Index in the Roster. Unset: out of the plan.
    std::optional<int> vehicle;
    /// How many of the vehicle's stops come before. Unset: wherever it fits best.
    std::optional<int> place;
    /// What to highlight, in the view.
    QRect mark;
};

}  // namespace leeway::ui
