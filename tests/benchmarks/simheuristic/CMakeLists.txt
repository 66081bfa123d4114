find_package(CLI11 REQUIRED)

foreach(name learning paper)
  add_executable(leeway-bench-simheuristic-${name} ${name}.cpp)
  target_link_libraries(leeway-bench-simheuristic-${name} PRIVATE Leeway::core CLI11::CLI11)
endforeach()
