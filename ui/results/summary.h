#pragma once

#include "ui/document/planner.h"

#include <QCoreApplication>

namespace leeway::ui {

/// Plans in plain words.
class Summary {
    Q_DECLARE_TR_FUNCTIONS(Summary)

public:
    /// A time, with its unit where that is known.
    static QString time(const Instance& instance, double value);
    /// A time for a table: every one of an instance has as many decimals, so that they line up.
    static QString clock(const Instance& instance, double value);
    /// Such as "71 of 100", without the start and the end.
    static QString visits(const Instance& instance, const Plan& plan);
    static int visitCount(const Instance& instance, const Route& route);
    static QString sentence(const Instance& instance, const ShownPlan& shown);
    /// Which chart the plan comes from, and at what value.
    static QString origin(const Instance& instance, const ShownPlan& shown);
    static QString unmet(const Instance& instance, const UnmetStops& unmet);
};

}  // namespace leeway::ui
