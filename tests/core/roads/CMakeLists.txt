find_package(Qt6 6.4 REQUIRED COMPONENTS Network)
leeway_tests(roads_tests osrm_test.cpp real_towns_test.cpp road_files_test.cpp rules_test.cpp)
target_link_libraries(roads_tests PRIVATE Qt6::Network)
