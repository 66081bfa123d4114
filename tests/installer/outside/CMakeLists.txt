cmake_minimum_required(VERSION 3.25)
project(Outside LANGUAGES CXX)

find_package(Leeway 1.0 REQUIRED)

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE Leeway::core)
