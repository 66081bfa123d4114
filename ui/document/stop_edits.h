#pragma once

#include "ui/document/document.h"

#include <QCoreApplication>

#include <optional>
#include <vector>

namespace leeway::ui {

/// The edits that the map, the tables and the menus offer on stops. Each is one step to undo.
class StopEdits {
    Q_DECLARE_TR_FUNCTIONS(StopEdits)

public:
    enum class Rule { Optional, Required, Excluded };

    explicit StopEdits(Document& document) : document_(document) {}

    /// The new stop comes last, with the median reward. In a matrix, it gets the times of the nearest stop.
    void add(Point position);
    void move(int stop, Point position);
    void remove(const std::vector<int>& stops);
    void setRule(const std::vector<int>& stops, Rule rule);
    void setReward(const std::vector<int>& stops, double reward);
    void setDefaultService(double service);
    /// Of every kind of vehicle.
    void setStart(int stop);
    void setEnd(std::optional<int> stop);
    /// The stop's row and column of the matrix.
    void setTravelTimes(int stop, const std::vector<double>& outward, const std::vector<double>& inward);

private:
    Document& document_;
};

}  // namespace leeway::ui
