leeway_sources(leeway_core outlook.cpp)
