#pragma once
#include <cstdlib>
inline double tuneValue(const char* name, double fallback) {
    const char* v = std::getenv(name);
    return v ? std::atof(v) : fallback;
}
#define TUNE(name, fallback)                                    \
    ([] {                                                       \
        static const double value = tuneValue(#name, fallback); \
        return value;                                           \
    }())
