leeway_sources(leeway_ui colours.cpp day_text.cpp round_numbers.cpp text.cpp)
