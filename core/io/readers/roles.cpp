#include "core/io/readers/roles.h"

#include <leeway/internal/limits.h>
#include <leeway/internal/stop_columns.h>

#include <array>

namespace leeway::io {

Roles stopRoles() {
    static const std::vector<Role> roles = [] {
        using namespace stop_role;
        std::vector<Role> all;
        for (const StopColumn& column : stopColumns()) {
            const auto role = std::ssize(all);
            const bool numeric = column.kind == CellKind::Amount || column.kind == CellKind::Duration ||
                                 column.kind == CellKind::TimeOfDay || (role >= X && role <= Lon) ||
                                 (role >= Demand && role < Demand + limits::loadDimensions);
            all.push_back({column.key, column.synonyms, column.hints, numeric,
                           role == Name || role == Address, column.lastResorts,
                           role == Demand ? limits::loadDimensions - 1 : 0});
        }
        return all;
    }();
    return roles;
}

Roles fleetRoles() {
    static constexpr std::array<Role, 14> roles{{
        {"id", "vehicle vehicleid vehicletype vehiclename truck truckid van fahrzeug", "id", false, true,
         "name type kind driver"},
        {"count", "number quantity qty vehicles numvehicles numberofvehicles available numavailable anzahl",
         "count", true},
        {"start", "startid startstop startdepot startlocation origin from", ""},
        {"end", "endid endstop enddepot endlocation finish destination return to", ""},
        {"depot", "depotid home base homedepot assigneddepot", ""},
        {"shift_start",
         "shiftstart shiftfrom shiftbegin starttime depart departure departuretime earliest earlieststart "
         "twstart twearly timewindowstart timefrom availablefrom workstart open schichtbeginn",
         "", true},
        {"shift_end",
         "shiftend shiftto endtime finishtime returntime returnby latest latestend twend twlate "
         "timewindowend timeto availableto availableuntil workend close schichtende",
         "", true},
        {"shift", "hours workinghours window timewindow schicht", ""},
        {"deadline",
         "maxduration maxtime maxroutetime maxrouteduration timelimit shiftlength shiftduration duration "
         "tmax",
         "", true},
        {"skills", "skill equipment features capabilities", ""},
        {"capacity",
         "capacities cap payload maxload maxweight maxvolume weight volume pallets kapazität capacidad "
         "capacité",
         "capacity", true, false, "", limits::loadDimensions - 1},
        {"capacity_2", "", "", true},
        {"capacity_3", "", "", true},
        {"capacity_4", "", "", true},
    }};
    return roles;
}

Roles progressRoles() {
    static constexpr std::array<Role, 3> roles{{
        {"vehicle", "vehicleid vehiclename truck van lorry fahrzeug", "", false, false, "route driver"},
        {"stop", "stopid customer customerid orderid job kunde", "", false, false, "id name"},
        {"left", "leftat departed departure departuretime served servedat completed completedat abfahrt",
         "left", true, false, "time done"},
    }};
    return roles;
}

}  // namespace leeway::io
