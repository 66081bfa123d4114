find_package(CLI11 REQUIRED)

add_subdirectory(options)
add_subdirectory(cli)
if(LEEWAY_WINDOW AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/window/CMakeLists.txt)
  add_subdirectory(window)
endif()
