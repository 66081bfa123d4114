add_executable(leeway-bench-window)
leeway_sources(leeway-bench-window stalls.cpp)
target_link_libraries(leeway-bench-window PRIVATE leeway_ui leeway_test_support)
