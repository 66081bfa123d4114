leeway_sources(leeway_ui colours.cpp text.cpp)
