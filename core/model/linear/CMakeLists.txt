# A unit of its own, since Eigen's headers are slow to compile.
leeway_sources(leeway_core symmetric.cpp)
