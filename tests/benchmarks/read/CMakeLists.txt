# It measures each case in a child process with a memory cap.
if(UNIX)
  add_executable(leeway-bench-read read.cpp)
  target_link_libraries(leeway-bench-read PRIVATE Leeway::core PkgConfig::LEEWAY_SHEETS)
endif()
