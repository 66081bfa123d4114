#pragma once

#include <leeway/instance.h>

#include "core/io/json/document.h"

// An instance as a project holds it. What format 2 added is optional, so one reader serves both formats.
namespace leeway::io {

/// Throws InputError if the ids could not be told apart when they are read again.
Json instanceJson(const Instance& instance);
Instance readInstanceJson(const Field& json);

}  // namespace leeway::io
