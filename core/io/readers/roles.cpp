#include "core/io/readers/roles.h"

#include <array>

namespace leeway::io {

Roles stopRoles() {
    static constexpr std::array<Role, 12> roles{{
        {"id",
         "stopid no nr number stopno stopnumber node nodeid code key index identifier custno customerid",
         "id"},
        {"name", "stopname stop title label place site location customer nom nome nombre bezeichnung",
         "name nome nombre", false, true},
        {"x", "xcoord xcoordinate coordx xpos posx easting east", "x", true},
        {"y", "ycoord ycoordinate coordy ypos posy northing north", "y", true},
        {"lat", "latitude latitud latitudine breite breitengrad", "lat latitude", true},
        {"lon", "longitude long lng longitud longitudine länge laenge längengrad", "lon lng longitude", true},
        {"reward",
         "rewards score profit prize value points priority revenue benefit gain utility popularity "
         "wert punkte gewinn valor premio beneficio",
         "reward score profit prize popularity revenue", true},
        {"service",
         "servicetime serviceduration duration visittime visitduration dwell dwelltime stay stoptime "
         "timeonsite dauer servicezeit",
         "dwell", true},
        {"role", "type kind stoptype nodetype depot isdepot rolle typ", ""},
        {"required", "isrequired mandatory must mustvisit compulsory obligatory pflicht",
         "required mandatory"},
        {"excluded", "isexcluded exclude skip ignore", ""},
        {"zone", "zoneid zonename region district area sector zona gebiet", ""},
    }};
    return roles;
}

Roles historyRoles() {
    static constexpr std::array<Role, 8> roles{{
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
    }};
    return roles;
}

}  // namespace leeway::io
