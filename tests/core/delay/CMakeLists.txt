find_package(hwy REQUIRED)
leeway_tests(simulation_tests simulation_kernel_test.cpp simulation_test.cpp)
target_link_libraries(simulation_tests PRIVATE hwy::hwy)
