# A unit of its own, since libosmium's headers are slow to compile.
leeway_sources(leeway_core osm_file.cpp)
