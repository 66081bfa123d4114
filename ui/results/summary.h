#pragma once

#include "ui/document/planner.h"

#include <QCoreApplication>

namespace leeway::ui {

/// Plans in plain words.
class Summary {
    Q_DECLARE_TR_FUNCTIONS(Summary)

public:
    static QString sentence(const Instance& instance, const ShownPlan& shown);
    /// Names the stop that is least likely to be on time; blank if none closes.
    static QString punctuality(const Instance& instance, const Plan& plan);
    /// Which chart the plan comes from, and at what value.
    static QString origin(const Instance& instance, const ShownPlan& shown);
    static QString unmet(const Instance& instance, const UnmetStops& unmet);
};

}  // namespace leeway::ui
