find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)

add_executable(leeway WIN32)
leeway_sources(leeway batch_export.cpp main.cpp)
target_link_libraries(leeway PRIVATE leeway_ui leeway_options)
