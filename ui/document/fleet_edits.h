#pragma once

#include "ui/document/document.h"

#include <QCoreApplication>

namespace leeway::ui {

/// The edits of the kinds of vehicle. Each is one step to undo.
class FleetEdits {
    Q_DECLARE_TR_FUNCTIONS(FleetEdits)

public:
    enum Field { Name, Count, Start, End, ShiftStart, ShiftEnd, Capacity, Skills };

    explicit FleetEdits(Document& document) : document_(document) {}

    /// As the user gave them, before any depot's window narrows a shift. Never empty.
    static std::vector<VehicleType> kindsOf(const Instance& instance);
    /// A single kind that needs no table stays a plain fleet.
    static void store(Instance& instance, std::vector<VehicleType> kinds);

    /// One more vehicle like those of `model`, as a kind of its own.
    void add(int model);
    void remove(int kind);
    /// A start or an end is a stop's id or name; a blank end leaves the route open.
    void change(int kind, Field field, const QString& text);

private:
    static void set(Instance& instance, VehicleType& kind, Field field, const QString& text);
    static int depotNamed(Instance& instance, const QString& text);

    Document& document_;
};

}  // namespace leeway::ui
