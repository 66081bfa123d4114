#include "core/io/readers/history_roles.h"

#include <array>

namespace leeway::io {

Roles historyRoles() {
    static constexpr std::array<Role, 17> roles{{
        {"delay",
         "delays delaytime lateness late minuteslate lateby verspätung verspaetung retard retraso atraso",
         "delay", true},
        {"censored", "iscensored censor censoring cens rightcensored atleast event zensiert", "censored"},
        {"delay_min",
         "delaymin mindelay minimumdelay delayminimum delaylow delaylower delayfrom min minimum low lower "
         "lowerbound left",
         "", true},
        {"delay_max",
         "delaymax maxdelay maximumdelay delaymaximum delayhigh delayupper delayto max maximum high upper "
         "upperbound right",
         "", true},
        {"planned",
         "plan plannedtime plannedduration plannedtraveltime scheduled scheduledtime scheduledduration "
         "expected expectedtime estimate estimated estimatedtime geplant soll",
         "", true},
        {"actual",
         "actualtime actualduration actualtraveltime real realtime observed observedtime measured ist", "",
         true},
        {"from", "fromid fromstop origin originid source von", ""},
        {"to", "toid tostop destination destinationid dest target nach", ""},
        {"departure",
         "departuretime departed departedat depart dep deptime actualdeparture actualdeparturetime atd "
         "departuredatetime departuretimestamp starttime started startedat tripstart tripstarttime "
         "startdatetime starttimestamp leftat abfahrt",
         "", false, true},
        {"arrival",
         "arrivaltime arrived arrivedat arrive arr arrtime actualarrival actualarrivaltime ata "
         "arrivaldatetime arrivaltimestamp endtime ended endedat tripend tripendtime enddatetime "
         "endtimestamp ankunft",
         "", false, true},
        {"planned_departure",
         "planneddeparture planneddeparturetime scheduleddeparture scheduleddeparturetime scheddeptime etd "
         "plannedstart scheduledstart sollabfahrt",
         "", false, true},
        {"planned_arrival",
         "plannedarrival plannedarrivaltime scheduledarrival scheduledarrivaltime schedarrtime eta "
         "expectedarrival estimatedarrival plannedend scheduledend sollankunft",
         "", false, true},
        {"date", "day tripdate departuredate startdate servicedate datetime timestamp datum fecha", "", false,
         true},
        {"count", "counts n freq frequency trips ntrips numberoftrips tripcount occurrences anzahl", "", true,
         true},
        {"status", "eventobserved isobserved uncensored", "", false, true},
        {"planned_service",
         "plannedservice plannedservicetime serviceplanned scheduledservice planneddwell planneddwelltime "
         "plannedstoptime",
         "", true, true},
        {"actual_service",
         "actualservice actualservicetime serviceactual service servicetime actualdwell actualdwelltime "
         "dwell "
         "dwelltime actualstoptime",
         "", true, true},
    }};
    return roles;
}

}  // namespace leeway::io
