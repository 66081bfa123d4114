#pragma once

#include <leeway/settings.h>

#include "core/io/json/document.h"

// The settings as a project stores them.
namespace leeway::io {

Json settingsJson(const Settings& settings);
Settings readSettings(const Field& json);

}  // namespace leeway::io
