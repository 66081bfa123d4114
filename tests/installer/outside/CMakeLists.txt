cmake_minimum_required(VERSION 3.25)
project(Outside LANGUAGES CXX)

find_package(Leeway 1.0 REQUIRED)

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE Leeway::core)

add_executable(written_for_1_0 written_for_1_0.cpp)
target_link_libraries(written_for_1_0 PRIVATE Leeway::core)
