#include "core/io/json/locks_json.h"

#include <leeway/internal/limits.h>

#include <unordered_set>

namespace leeway::io {

Json locksJson(const Instance& instance) {
    std::unordered_set<std::string_view> known;
    for (const Stop& stop : instance.stops) {
        known.insert(stop.id);
    }
    Json list = Json::array();
    for (Lock lock : instance.locks) {
        std::erase_if(lock.stops, [&](const std::string& id) { return !known.contains(id); });
        Json& item = list.emplace_back();
        item["vehicle"] = lock.vehicle.kind;
        item["vehicle_number"] = lock.vehicle.number;
        item["stops"] = lock.stops;
        item["whole_route"] = lock.wholeRoute;
    }
    return list;
}

std::vector<Lock> readLocks(const Field& json, const PlanReader& ids) {
    return json.list([&](const Field& item) {
        Lock lock;
        lock.vehicle.kind = item["vehicle"].text();
        lock.vehicle.number = static_cast<int>(item["vehicle_number"].integer(1, limits::vehicles));
        lock.stops = item["stops"].list([&](const Field& id) {
            static_cast<void>(ids.stop(id));
            return id.text();
        });
        lock.wholeRoute = item["whole_route"].flag();
        return lock;
    });
}

}  // namespace leeway::io
