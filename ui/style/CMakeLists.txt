leeway_sources(leeway_ui colours.cpp round_numbers.cpp text.cpp)
