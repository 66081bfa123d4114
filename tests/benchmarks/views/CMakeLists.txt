add_executable(leeway-bench-views)
leeway_sources(leeway-bench-views frames.cpp)
target_link_libraries(leeway-bench-views PRIVATE leeway_ui leeway_test_support)
