#pragma once

#include <leeway/instance.h>
#include <leeway/internal/geography.h>
#include <leeway/plan.h>
#include <leeway/settings.h>

#include "core/delay/law_table.h"
#include "core/model/travel_times.h"

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

namespace leeway::delay {

/// A driven leg. Its delay is weight × X, with X drawn from `law`.
struct Leg {
    double travel = 0;
    /// At the stop that it arrives at.
    double service = 0;
    double weight = 0;
    /// Null when the leg has no delay.
    const LawTable* law = nullptr;
    int zone = 0;
};

/// A delay model applied to an instance, which must outlive it. Safe to share between threads.
class RouteDelays {
public:
    RouteDelays(const Instance& instance, const DelayModel& model);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const model::TravelTimes& times() const { return times_; }
    [[nodiscard]] const DelayModel& model() const { return model_; }
    [[nodiscard]] bool hasDelays() const { return model_.law.has_value(); }
    /// 0 without delays.
    [[nodiscard]] double correlation() const { return hasDelays() ? model_.correlation : 0; }
    [[nodiscard]] int zoneCount() const { return static_cast<int>(zones_.names.size()); }
    [[nodiscard]] int zoneOf(int stop) const { return zones_.ofStop[stop]; }

    /// The law that legs without their own share. Requires hasDelays().
    [[nodiscard]] const LawTable& pooledLaw() const { return table(0); }
    /// The leg's index in DelayModel::legLaws, if it has a law of its own.
    [[nodiscard]] std::optional<int> ownLaw(int from, int to) const;
    [[nodiscard]] bool hasOwnLaws() const { return !ownLaws_.empty(); }
    [[nodiscard]] std::vector<Leg> legs(const Path& path) const;

private:
    /// Built on first use: a history may give thousands of legs a law, of which a plan drives few.
    struct LazyTable {
        std::once_flag built;
        std::optional<LawTable> table;
    };
    [[nodiscard]] const LawTable& table(int index) const;

    const Instance& instance_;
    DelayModel model_;
    model::TravelTimes times_;
    model::Zones zones_;
    std::unordered_map<std::int64_t, int> ownLaws_;
    mutable std::deque<LazyTable> tables_;
};

}  // namespace leeway::delay
