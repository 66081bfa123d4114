# A unit of its own, since Boost.Geometry's headers are slow to compile.
leeway_sources(leeway_core snapper.cpp)
