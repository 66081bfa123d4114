find_package(CLI11 REQUIRED)

add_executable(leeway-bench-simheuristic)
leeway_sources(leeway-bench-simheuristic learning.cpp main.cpp paper.cpp)
target_link_libraries(leeway-bench-simheuristic PRIVATE Leeway::core CLI11::CLI11)
