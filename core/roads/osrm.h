#pragma once

#include "core/roads/router.h"

#include <string>

namespace leeway::roads {

/// A client of OSRM's table and route services. Throws InputError unless the address is one of HTTP or HTTPS.
std::shared_ptr<const Router> osrmRouter(const std::string& address, const std::string& profile);

/// Without the name and the password that it may hold, for messages and files.
std::string withoutLogin(const std::string& address);

}  // namespace leeway::roads
