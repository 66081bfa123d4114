find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)

add_library(leeway_ui STATIC)
set_target_properties(leeway_ui PROPERTIES AUTOMOC ON)
target_link_libraries(leeway_ui PUBLIC Leeway::core Qt6::Widgets Qt6::Svg PRIVATE Qt6::Charts)

add_subdirectory(style)
add_subdirectory(map)
add_subdirectory(charts)
add_subdirectory(export)
