find_package(hwy REQUIRED)

foreach(name history simulation trips)
  add_executable(leeway-bench-${name} ${name}.cpp)
  target_link_libraries(leeway-bench-${name} PRIVATE leeway_test_support)
endforeach()
target_link_libraries(leeway-bench-simulation PRIVATE hwy::hwy)
