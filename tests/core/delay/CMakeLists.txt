find_package(hwy REQUIRED)
leeway_tests(delay_tests checker_test.cpp simulation_kernel_test.cpp simulation_test.cpp windows_test.cpp)
target_link_libraries(delay_tests PRIVATE hwy::hwy)
