leeway_sources(leeway_ui banner.cpp copying.cpp labels.cpp number_box.cpp table.cpp)
