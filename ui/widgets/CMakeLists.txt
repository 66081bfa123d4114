leeway_sources(leeway_ui banner.cpp labels.cpp number_box.cpp table.cpp)
